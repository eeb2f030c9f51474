package io.querysmith.dataset;

import static org.assertj.core.api.Assertions.assertThat;

import io.querysmith.contracts.chat.Prompt;
import io.querysmith.contracts.data.PageRef;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.run.Batch;
import io.querysmith.contracts.run.Policy;
import io.querysmith.contracts.run.Purpose;
import io.querysmith.contracts.run.Recipe;
import io.querysmith.contracts.run.Systems;
import io.querysmith.contracts.search.EncoderRef;
import io.querysmith.contracts.topic.ScoredTrajectory;
import io.querysmith.contracts.topic.TrainingSample;
import io.querysmith.testdata.SampleRecords;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ContrastsTest {
    @Test
    void noEvidenceOfAQuestionIsItsNegativeEvenIfItIsListedTwice() {
        var encoder = new EncoderRef("encoder", "", "query: ");
        var purpose = new Purpose.Contrast(
                encoder,
                SampleRecords.INDEX.withVectorsOf(encoder),
                1,
                Recipe.named("quick").hybrid().training(),
                20,
                false,
                null);
        Batch batch = SampleRecords.batch(2, purpose);
        List<Question> labels = List.of(
                SampleRecords.question("a", "Why so?", Split.TRAIN, "gold", "other2"),
                SampleRecords.question("b", "why  so?", Split.TRAIN, "other3"));
        Stream<ScoredTrajectory> scored = labels.reversed().stream()
                .map(question -> SampleRecords.scored(
                        SampleRecords.task(batch, question, Systems.DENSE, 0, new Policy.Dense(encoder)), "", 1));

        List<TrainingSample> samples =
                Contrasts.of(batch, purpose, labels, scored).samples();

        assertThat(samples)
                .extracting(sample -> sample.reply().prompt())
                .containsExactly(new Prompt.Text("query: Why so?"), new Prompt.Text("query: why  so?"));
        assertThat(samples).allSatisfy(sample -> {
            assertThat(sample.pages().evidence()).extracting(PageRef::file).containsExactly("gold", "other2", "other3");
            assertThat(sample.pages().negatives())
                    .hasSize(7)
                    .doesNotContainAnyElementsOf(sample.pages().evidence());
        });
    }
}
