package io.querysmith.contracts.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.querysmith.contracts.run.Reply;
import io.querysmith.contracts.run.RunError;
import io.querysmith.contracts.search.IndexRef;
import io.querysmith.contracts.topic.RunEvent;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonTest {
    private static final RunEvent EVENT =
            RunEvent.of("run_1", new RunEvent.Failed(new RunError(RunError.Code.INVALID_INPUT, "no")));

    @Test
    void aRecordIsSnakeCaseWithItsSchemaVersionAndTheTypeOfEachVariant() {
        assertThat(Json.write(EVENT))
                .startsWith("{\"schema_version\":1,\"id\":\"event_")
                .contains("\"run_id\":\"run_1\"")
                .endsWith(
                        "\"detail\":{\"type\":\"failed\",\"error\":{\"code\":\"invalid_input\",\"message\":\"no\"}}}");
    }

    @Test
    void aRecordComesBackAsItWasEvenWithFieldsOfALaterVersion() {
        assertThat(Json.read(Json.write(EVENT).replaceFirst("\\{", "{\"new_field\":1,"), RunEvent.class))
                .isEqualTo(EVENT);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"pages": "p"}                    | 'mode' is missing
            {"mode": "ranked", "pages": null} | 'pages' must not be null
            {"mode": "fuzzy", "pages": "p"}   | 'mode' is 'fuzzy', but must be one of ranked
            {"mode": "ranked", "pages": []}   | 'pages' has the wrong type
            {"mode": "ranked",                | malformed
            """)
    void aFaultyFieldIsNamed(String json, String message) {
        assertThatThrownBy(() -> Json.read(json, IndexRef.class)).hasMessageContaining(message);
    }

    @Test
    void aNullableFieldMayBeLeftOut() {
        assertThat(Json.read("{\"mode\": \"ranked\", \"pages\": \"p\"}", IndexRef.class)
                        .enrichment())
                .isNull();
    }

    @Test
    void aListMayNotHoldNull() {
        assertThatThrownBy(() -> Json.read("{\"prompt\": [1, null], \"completion\": []}", Reply.Tokens.class))
                .hasMessageContaining("'prompt[1]'");
    }
}
