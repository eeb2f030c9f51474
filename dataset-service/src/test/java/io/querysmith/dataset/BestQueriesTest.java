package io.querysmith.dataset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.contracts.data.PageRef;
import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.run.Batch;
import io.querysmith.contracts.run.Policy;
import io.querysmith.contracts.run.Purpose;
import io.querysmith.contracts.run.Recipe;
import io.querysmith.contracts.run.Reply;
import io.querysmith.contracts.run.Step;
import io.querysmith.contracts.run.Systems;
import io.querysmith.contracts.run.TrainingPlan;
import io.querysmith.contracts.topic.QuestionTask;
import io.querysmith.contracts.topic.ScoredTrajectory;
import io.querysmith.contracts.topic.TrainingSample;
import io.querysmith.contracts.topic.Trajectory;
import io.querysmith.testdata.SampleRecords;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BestQueriesTest {
    private final Batch batch = SampleRecords.batch(99, SampleRecords.SFT);

    @Test
    void besideTheQuestionAsTypedTheModelMustBeatThatAndHindsightIsTheFallback() {
        Stream<ScoredTrajectory> asTyped =
                Stream.of("a", "b").map(id -> SampleRecords.scored(task(id, Systems.QUESTION, 0), "", 3));
        Stream<ScoredTrajectory> tries =
                Stream.of(hindsight("a", 1), sampled("a", 0, 2), hindsight("b", 9), sampled("b", 0, 3));

        assertThat(BestQueries.of(batch, Stream.concat(tries, asTyped)).samples())
                .extracting(TrainingSample::system)
                .containsExactly(Systems.UNTRAINED, Systems.HINDSIGHT);
    }

    @Test
    void eachQuestionGivesItsOneBestQueryWhoeverWroteIt() {
        BestQueries best = BestQueries.of(
                batch,
                Stream.of(
                        hindsight("a", 1),
                        sampled("a", 0, 2),
                        hindsight("b", 5),
                        sampled("b", 0, 9),
                        sampled("b", 1, 2)));

        assertThat(best.samples())
                .extracting(sample -> sample.reply().message().text())
                .containsExactly(" hindsight", " sample1");
        assertThat(best.samples()).allMatch(sample -> sample.batch().size() == 2);
        assertThat(best.summary()).contains("2 of 2", "1 from hindsight, 1 from the model");
    }

    @Test
    void trainingTheTowerOnTurnsWithoutImagesIsRefused() {
        Recipe recipe =
                Recipe.of(Json.read("{\"training\": {\"tuning\": {\"tower\": {\"trained\": true}}}}", JsonNode.class));
        Batch forVision = SampleRecords.batch(1, new Purpose.Sft(new TrainingPlan("m", 1, recipe.training())));

        assertThatThrownBy(() -> BestQueries.of(forVision, Stream.of(hindsight("a", 1))))
                .hasMessageContaining("the tower would learn nothing");
    }

    @Test
    void hindsightWinsATie() {
        assertThat(BestQueries.of(batch, Stream.of(sampled("a", 0, 1), hindsight("a", 1), sampled("a", 1, 1)))
                        .samples())
                .extracting(TrainingSample::system)
                .containsExactly(Systems.HINDSIGHT);
    }

    @Test
    void theOrderOfArrivalChangesNothing() {
        List<ScoredTrajectory> tries =
                List.of(sampled("b", 0, 2), sampled("a", 0, 1), sampled("b", 1, 2), sampled("b", 2, 2));

        assertThat(BestQueries.of(batch, tries.reversed().stream())).isEqualTo(BestQueries.of(batch, tries.stream()));
    }

    @Test
    void missesAndEmptyRepliesTeachNothing() {
        ScoredTrajectory silent = SampleRecords.scored(task("c", Systems.UNTRAINED, 0), " ", 1);

        BestQueries best = BestQueries.of(batch, Stream.of(hindsight("a", 1), hindsight("b", 0), silent));

        assertThat(best.samples()).extracting(TrainingSample::questionId).containsExactly("a");
        assertThat(best.summary()).contains("1 of 3");
    }

    @Test
    void theSampledTokenIdsTravelOn() {
        QuestionTask task = task("a", Systems.UNTRAINED, 0);
        Reply reply = Reply.ofText("a", " hello", new Reply.Tokens(List.of(64), List.of(339, 297, 78, 198)));
        var trajectory = new Trajectory(
                task.id(),
                task,
                Instant.EPOCH,
                List.of(Step.searched(reply, SampleRecords.found("a", List.of("gold")))),
                null);
        var scored = new ScoredTrajectory(
                task.id(), trajectory, List.of(new ScoredTrajectory.StepScore(1, 1, 1.0)), 1, null);

        assertThat(BestQueries.of(batch, Stream.of(scored)).samples().getFirst().reply())
                .isEqualTo(reply);
    }

    @Test
    void aBatchWithNothingToLearnFromSaysSo() {
        BestQueries none = BestQueries.of(batch, Stream.of(hindsight("a", 0)));

        assertThat(none.samples()).isEmpty();
        assertThat(none.summary()).contains("nothing to learn from");
    }

    private ScoredTrajectory hindsight(String question, int rank) {
        return SampleRecords.scored(task(question, Systems.HINDSIGHT, 0), " hindsight", rank);
    }

    private ScoredTrajectory sampled(String question, int sample, int rank) {
        return SampleRecords.scored(task(question, Systems.UNTRAINED, sample), " sample" + sample, rank);
    }

    private QuestionTask task(String question, String system, int sample) {
        return SampleRecords.task(
                batch,
                SampleRecords.question(question, question, Split.TRAIN, "gold"),
                system,
                sample,
                system.equals(Systems.HINDSIGHT)
                        ? new Policy.Hindsight(SampleRecords.TERMS, new PageRef("gold", 1))
                        : SampleRecords.TERMS);
    }
}
