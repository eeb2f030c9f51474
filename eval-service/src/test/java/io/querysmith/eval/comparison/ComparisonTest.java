package io.querysmith.eval.comparison;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.report.SystemScores;
import io.querysmith.contracts.run.Policy;
import io.querysmith.contracts.run.PolicyKind;
import io.querysmith.contracts.run.Recipe;
import io.querysmith.contracts.run.Step;
import io.querysmith.contracts.run.Systems;
import io.querysmith.contracts.topic.QuestionTask;
import io.querysmith.contracts.topic.ScoredTrajectory;
import io.querysmith.contracts.topic.Trajectory;
import io.querysmith.testdata.SampleRecords;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ComparisonTest {
    @Test
    void meansAreOverAllQuestionsAndDifferencesAreFromTheQuestionAsTyped() {
        Comparison comparison = RankTable.comparison(
                "q", Map.of(Systems.QUESTION, List.of(0, 0, 0, 1), Systems.TRAINED, List.of(1, 2, 11, 4)));

        SystemScores trained = comparison.scores(1).get(Systems.TRAINED);

        assertThat(trained.n()).isEqualTo(4);
        assertThat(trained.mrrAt10()).isCloseTo((1 + 0.5 + 0 + 0.25) / 4, within(1e-12));
        assertThat(trained.hitAt1()).isCloseTo(0.25, within(1e-12));
        assertThat(trained.hitAt3()).isCloseTo(0.5, within(1e-12));
        assertThat(trained.differenceFromQuestion().mrrAt10().mean()).isCloseTo(0.1875, within(1e-12));
    }

    @Test
    void anAgentIsJudgedByItsFirstSearchThatFoundAnythingAndNotByItsBest() {
        QuestionTask task = SampleRecords.task(
                "q",
                new Policy.Agent(
                        PolicyKind.TOOLS,
                        "m",
                        null,
                        null,
                        Recipe.named("quick").agent().limits(),
                        null));
        List<Step> steps = List.of(
                new Step(1, Step.Action.TEXT_RESPONSE, null, null, null, null, "flaw", List.of()),
                Step.searched(null, SampleRecords.found("empty", List.of())),
                Step.searched(null, SampleRecords.found("second", List.of("other", "gold"))),
                Step.searched(null, SampleRecords.found("first", List.of("gold"))));
        List<ScoredTrajectory.StepScore> scores = Stream.of(null, null, 2, 1)
                .map(rank -> new ScoredTrajectory.StepScore(rank, 0, null))
                .toList();
        var scored = new ScoredTrajectory(
                "t",
                new Trajectory("t", task, Instant.EPOCH, steps, null),
                scores,
                1,
                new ScoredTrajectory.AnswerScore(0.75, 0.5));

        SystemScores agent = new Comparison(
                        Map.of(
                                Systems.QUESTION,
                                List.of(new Outcome(SampleRecords.question("q", "q", Split.TEST), scored))),
                        Map.of())
                .scores(1)
                .get(Systems.QUESTION);

        assertThat(List.of(
                        agent.mrrAt10(),
                        agent.wellFormed(),
                        agent.answers().anls().mean(),
                        agent.answers().accuracy().mean()))
                .containsExactly(0.5, 0.75, 0.75, 1.0);
    }

    @Test
    void oneOfTwoEvidencePagesIsAHitAndHalfTheRecall() {
        ScoredTrajectory scored = SampleRecords.scored(SampleRecords.task("q", SampleRecords.TERMS), " words", 1);

        Outcome outcome = new Outcome(SampleRecords.question("q", "q", Split.TEST, "unfound", "gold"), scored);

        assertThat(List.of(outcome.reciprocalRank(), outcome.recall())).containsExactly(1.0, 0.5);
    }

    @Test
    void ofSystemsThatTieTheSimplestIsBest() {
        assertThat(RankTable.comparison(
                                "q",
                                Map.of(
                                        Systems.QUESTION,
                                        List.of(2),
                                        Systems.TRAINED,
                                        List.of(1),
                                        Systems.ENRICHED,
                                        List.of(1)))
                        .best())
                .isEqualTo(Systems.ENRICHED);
    }

    @Test
    void aSystemThatLacksAQuestionIsAFaultAndNotABetterMean() {
        List<Question> questions = RankTable.questions("q", 2);
        List<ScoredTrajectory> all = RankTable.trajectories(questions, Map.of(Systems.QUESTION, List.of(1, 0)));

        assertThatThrownBy(() -> Comparison.of(questions, all.subList(1, all.size())))
                .hasMessageContaining("no result for the question 'q1'");
    }
}
