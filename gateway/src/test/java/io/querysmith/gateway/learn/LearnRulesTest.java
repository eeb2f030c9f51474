package io.querysmith.gateway.learn;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.run.Method;
import io.querysmith.contracts.run.Recipe;
import io.querysmith.contracts.run.RunError;
import io.querysmith.contracts.run.RunStatus;
import io.querysmith.contracts.run.Stage;
import io.querysmith.contracts.run.StageResult;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.gateway.run.RunRules;
import io.querysmith.gateway.run.RunState;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LearnRulesTest {
    private static final String QUICK = "'quick'";
    private static final String ROUNDS = "{'stages': {'sft': {'rounds': 9, 'patience': 2}, 'dpo': {'type': 'dpo'}}}";
    private static final String RL =
            "{'stages': {'rl': {'type': 'rl', 'steps': 9, 'check_every': 2, 'patience': 3, 'groups': 4, 'questions': 20}}}";

    @Test
    void rlThatIsCancelledBeforeItsFirstCheckHasItsLatestStepMeasured() {
        PlayedRun run = new PlayedRun("{'stages': {'sft': null, 'rl': {'type': 'rl'}}}")
                .step(0, 4)
                .apply(RunRules::cancel);

        assertThat(run.told(RunEvent.StopRequested.class)).containsExactly(new RunEvent.StopRequested(1));
        assertThat(run.score(0.1).measure().best()).isEqualTo("step-1");
        assertThat(ReportedFiles.exist(run.state)).isTrue();
    }

    @Test
    void aTrainingThatRanPastHalfOfTheBudgetIsRemarkedOn() {
        var run = new PlayedRun("{'budget': '2m'}");

        run.now = run.now.plusSeconds(61);

        assertThat(run.train("a").state.learning().remark()).contains("budget");
    }

    @Test
    void aSingleRoundGoesThroughEachStageOnce() {
        var run = new PlayedRun(QUICK);

        assertThat(List.of(
                        run.state.stage(),
                        run.hear(new RunEvent.Finished(Stage.COLLECT, Map.of()))
                                .state
                                .stage(),
                        run.train("a").state.stage(),
                        run.evaluate(Split.DEV, null).state.stage()))
                .containsExactly(Stage.COLLECT, Stage.TRAIN, Stage.CHOOSE, Stage.TEST);
        assertThat(run.evaluate(Split.TEST, null).state.status()).isEqualTo(RunStatus.SUCCEEDED);
    }

    @Test
    void noRecordThatComesAgainChangesAnythingAndAnEndIsFinal() {
        var run = new PlayedRun("{'extends': 'best', 'stages': {'synthetic': null, 'dpo': null, 'rl': {'steps': 2}}}");
        List<Runnable> course = List.of(
                () -> run.score(0.1),
                () -> run.hear(new RunEvent.Finished(Stage.COLLECT, Map.of(), run.state.round())),
                () -> run.train("a"),
                () -> run.score(0.2),
                () -> run.train("b"),
                () -> run.score(0.1),
                () -> run.step(0, 4),
                () -> run.step(1, 4),
                () -> run.score(0.3),
                run::measure);

        for (Runnable next : course) {
            RunState before = run.state;
            next.run();
            RunState after = run.state;
            run.received.forEach(run::apply);
            assertThat(run.state).isEqualTo(after).isNotEqualTo(before);
        }
        assertThat(run.apply(RunRules::cancel)
                        .hear(new RunEvent.Failed(new RunError(RunError.Code.OUTAGE, "late")))
                        .state
                        .status())
                .isEqualTo(RunStatus.SUCCEEDED);
        assertThat(run.state.learning().standing().weights()).isEqualTo(PlayedRun.WEIGHTS.withModel(0.3));
    }

    @Test
    void aStageStopsWhenItsPatienceRunsOutAndTheBestCheckpointSurvives() {
        PlayedRun run = new PlayedRun(ROUNDS)
                .train("a")
                .score(0.3)
                .train("b")
                .score(0.5)
                .train("c")
                .score(0.4)
                .train("d")
                .score(0.5);

        run.train("e").score(0);

        assertThat(run.state.stage()).isEqualTo(Stage.CHOOSE);
        assertThat(run.best()).isEqualTo("b");
        assertThat(run.state.learning().finished())
                .containsExactly(
                        new StageResult("sft", 4, "b", 0.5, List.of()),
                        new StageResult("dpo", 1, null, 0.0, List.of()));
        assertThat(run.told(RunEvent.DiscardRequested.class))
                .map(RunEvent.DiscardRequested::checkpoint)
                .containsExactly("c", "d", "e");
    }

    @Test
    void rlDrawsMoreQuestionsAsMoreGroupsComeOutFlat() {
        PlayedRun run = new PlayedRun(RL).train("a").score(0.3);
        var method = (Method.Rl) Recipe.of(Json.read(RL.replace('\'', '"'), JsonNode.class))
                .stages()
                .get("rl");
        IntSupplier drawn = () -> run.state.learning().current().questionsToDraw(method);

        assertThat(drawn.getAsInt()).isEqualTo(4);
        run.step(0.5, 4);
        assertThat(drawn.getAsInt()).isEqualTo(8);
        run.step(1, 4).score(0.1).step(1, 4);
        assertThat(drawn.getAsInt()).isEqualTo(20);
    }

    @Test
    void aCollapseIsWarnedOfAndFlatStepsEndTheStageWithoutACheck() {
        PlayedRun run = new PlayedRun(RL).train("a").score(0.3);

        IntStream.range(0, 6).forEach(_ -> run.step(1, 1));

        assertThat(run.state.stage()).isEqualTo(Stage.CHOOSE);
        assertThat(run.best()).isEqualTo("a");
        assertThat(run.told(RunEvent.Log.class)).anyMatch(log -> log.message().startsWith("RL has collapsed"));
    }

    @Test
    void aRoundWithNothingToLearnIsPassedOverUnlessNothingIsEverLearnt() {
        PlayedRun later = new PlayedRun(ROUNDS)
                .hear(new RunEvent.NothingToLearn(0, "None.", null))
                .train("a")
                .score(0.3)
                .measure();
        PlayedRun never = new PlayedRun(QUICK).hear(new RunEvent.NothingToLearn(0, "None.", null));

        assertThat(later.state.status()).isEqualTo(RunStatus.SUCCEEDED);
        assertThat(never.state.error()).isEqualTo(new RunError(RunError.Code.INVALID_INPUT, "None."));
    }

    /** A check of 100 questions in 10 s puts the measuring of 300 at 178 s. */
    @ParameterizedTest
    @CsvSource({"4m, COLLECT", "3m, CHOOSE"})
    void learningEndsWhileThereIsStillTimeToMeasure(String budget, Stage next) {
        PlayedRun run =
                new PlayedRun("{'budget': '%s', 'stages': {'sft': {'rounds': 9}}}".formatted(budget)).train("a");

        run.now = run.now.plusSeconds(10);

        assertThat(run.score(0.3).state.stage()).isEqualTo(next);
    }

    @Test
    void aCancelledRunReportsOnItsBestCheckpointAndIgnoresTheRoundThatWasUnderWay() {
        PlayedRun run = new PlayedRun(ROUNDS).train("a").score(0.3).train("b").apply(RunRules::cancel);

        run.score(0.9).measure();

        assertThat(run.best()).isEqualTo("a");
        assertThat(run.state.status()).isEqualTo(RunStatus.CANCELLED);
        assertThat(ReportedFiles.exist(run.state)).isTrue();
    }

    @Test
    void theFirstTrainingIsStoppedAndKept() {
        PlayedRun run = new PlayedRun(ROUNDS)
                .hear(new RunEvent.Finished(Stage.COLLECT, Map.of()))
                .apply(RunRules::cancel);

        assertThat(run.told(RunEvent.StopRequested.class)).hasSize(1);
        assertThat(run.train("a").score(0.3).state.stage()).isEqualTo(Stage.CHOOSE);
    }

    @Test
    void aRunEndsAtOnceIfItHasLearntNothingOrIsCancelledTwice() {
        assertThat(List.of(
                        new PlayedRun(ROUNDS), new PlayedRun(QUICK).train("a").apply(RunRules::cancel)))
                .map(run -> run.apply(RunRules::cancel).state)
                .allMatch(state -> state.status() == RunStatus.CANCELLED && !ReportedFiles.exist(state));
    }

    @Test
    void anEarlierRunsCheckpointStaysUnlessItIsBeaten() {
        PlayedRun run = new PlayedRun(QUICK, "run").score(0.5).train("a").score(0.4);

        assertThat(run.best()).isEqualTo("earlier");
        assertThat(run.told(RunEvent.DiscardRequested.class))
                .map(RunEvent.DiscardRequested::checkpoint)
                .containsExactly("a");
    }
}
