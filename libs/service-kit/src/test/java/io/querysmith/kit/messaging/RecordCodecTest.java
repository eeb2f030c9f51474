package io.querysmith.kit.messaging;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.topic.CorpusAdded;
import io.querysmith.contracts.topic.QuestionTask;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.testdata.SampleRecords;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecordCodecTest {
    @Test
    void usersTextComesBackUnchanged() {
        QuestionTask task = SampleRecords.task("\"quoted\" \u0000 naïve 🚁\n", SampleRecords.TERMS);

        assertThat(RecordCodec.decode(
                        Topic.QUESTIONS,
                        RecordCodec.encode(Topic.QUESTIONS, task).json().getBytes(UTF_8)))
                .isEqualTo(task);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "null", "[]", "{not json", "{}", "{\"schema_version\": 1, \"id\": \"x\"}"})
    void whatIsNoRecordIsRefused(String value) {
        assertThatThrownBy(() -> RecordCodec.decode(Topic.CORPORA, value.getBytes(UTF_8)))
                .isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void aRecordOfALaterSchemaIsNotGuessedAt() {
        String later = Json.write(new CorpusAdded("c", SampleRecords.INDEX))
                .replace("\"schema_version\":1", "\"schema_version\":2");

        assertThatThrownBy(() -> RecordCodec.decode(Topic.CORPORA, later.getBytes(UTF_8)))
                .hasMessageContaining("schema version 1 or earlier");
    }

    @Test
    void aRecordThatTheBrokerWouldRefuseIsRefusedAtOnce() {
        assertThatThrownBy(() -> RecordCodec.encode(
                        Topic.QUESTIONS, SampleRecords.task("é".repeat(300_000), SampleRecords.TERMS)))
                .hasMessageContaining("the limit is 1000000");
    }
}
