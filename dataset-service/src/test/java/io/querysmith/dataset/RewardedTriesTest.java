package io.querysmith.dataset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.run.Batch;
import io.querysmith.contracts.run.Method;
import io.querysmith.contracts.run.Purpose;
import io.querysmith.contracts.run.Recipe;
import io.querysmith.contracts.run.Reply;
import io.querysmith.contracts.run.RlStep;
import io.querysmith.contracts.run.Step;
import io.querysmith.contracts.run.Systems;
import io.querysmith.contracts.topic.QuestionTask;
import io.querysmith.contracts.topic.ScoredTrajectory;
import io.querysmith.contracts.topic.TrainingSample;
import io.querysmith.contracts.topic.Trajectory;
import io.querysmith.testdata.SampleRecords;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What RL and DPO make of a question's tries. */
class RewardedTriesTest {
    private static final Recipe RECIPE =
            Recipe.of(Json.read("{\"stages\": {\"rl\": {\"type\": \"rl\", \"sft\": 0.3}}}", JsonNode.class));
    private static final Purpose.Reinforce STEP = new Purpose.Reinforce(
            "m", "m", 1, 1, RECIPE.training(), (Method.Rl) RECIPE.stages().get("rl"), RECIPE.reward(), null);

    private final Batch batch = SampleRecords.batch(9, STEP);

    @Test
    void anAdvantageIsTheRewardLessTheGroupsMeanWhateverTheOrderOfArrival() {
        List<ScoredTrajectory> tries = List.of(
                tried("a", 0, 1, 5),
                tried("a", 1, 0, 6),
                tried("a", 2, 1, 5),
                tried("a", 3, 0, 7),
                tried("flat", 0, 0.1, 5),
                tried("flat", 1, 0.1, 6));

        Advantages step = Advantages.of(batch, STEP, tries.stream());

        assertThat(step.samples()).extracting(TrainingSample::weight).containsExactly(1.0, -0.5, -0.5);
        assertThat(step.groups()).isEqualTo(new RlStep.Groups(2, 0.3, 0.5, 2.5, 2.0));
        assertThat(Advantages.of(batch, STEP, tries.reversed().stream())).isEqualTo(step);
    }

    @Test
    void eachOfAnAgentsTurnsIsARowWithItsTrysAdvantageAndHindsightCountsByItsWeight() {
        assertThat(Advantages.of(batch, STEP, Stream.of(tried("a", 0, 1, 5, 6), tried("a", 1, 0, 5, 7), hindsight("a")))
                        .samples())
                .extracting(TrainingSample::weight)
                .containsExactly(0.5, 0.5, -0.5, -0.5, 0.3);
    }

    @Test
    void aBatchWhoseGroupsAreAllFlatHasNoSamplesNotEvenHindsights() {
        Advantages step = Advantages.of(
                batch,
                STEP,
                Stream.of(tried("a", 0, 0.1, 5), tried("a", 1, 0.1, 6), tried("a", 2, 0.1, 7), hindsight("a")));

        assertThat(step.samples()).isEmpty();
        assertThat(step.groups().flatShare()).isOne();
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY})
    void aRewardThatIsNotFiniteIsRefusedWithItsPlace(double reward) {
        assertThatThrownBy(() -> Advantages.of(batch, STEP, Stream.of(tried("a", 0, 1, 5), tried("a", 1, reward, 6))))
                .hasMessageContaining("Sample 1 of the question 'a'");
    }

    @Test
    void dpoPairsAQuestionsBestQueryWithItsWorstWhereTheyDiffer() {
        PreferencePairs pairs = PreferencePairs.of(
                batch,
                Stream.of(
                        tried("a", 0, 0.5, 5),
                        tried("a", 1, 1, 6),
                        tried("a", 2, 0, 7),
                        tried("flat", 0, 1, 5),
                        tried("flat", 1, 1, 6),
                        tried("same first turn", 0, 1, 5, 6),
                        tried("same first turn", 1, 0, 5, 7)));

        assertThat(pairs.samples())
                .extracting(
                        pair -> pair.reply().message().text() + pair.rejected().text())
                .containsExactly("67");
    }

    /** A try of one turn for each token. */
    private ScoredTrajectory tried(String question, int sample, double reward, int... tokens) {
        QuestionTask task = task(question, Systems.SAMPLED, sample);
        List<Step> steps = IntStream.of(tokens)
                .mapToObj(token -> Step.searched(
                        Reply.ofText(question, "" + token, new Reply.Tokens(List.of(1), List.of(token), List.of(-2f))),
                        SampleRecords.found("" + token, List.of())))
                .toList();
        return new ScoredTrajectory(
                task.id(), new Trajectory(task.id(), task, Instant.EPOCH, steps, null), List.of(), 0, null, reward);
    }

    private ScoredTrajectory hindsight(String question) {
        return SampleRecords.scored(task(question, Systems.HINDSIGHT, 0), " words", 1);
    }

    private QuestionTask task(String question, String system, int sample) {
        return SampleRecords.task(
                batch, SampleRecords.question(question, question, Split.TRAIN), system, sample, SampleRecords.TERMS);
    }
}
