package io.querysmith.gateway.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.run.Recipe;
import io.querysmith.contracts.run.RunError;
import io.querysmith.contracts.run.RunStatus;
import io.querysmith.contracts.run.Stage;
import io.querysmith.contracts.run.Systems;
import io.querysmith.contracts.spec.LearnSpec;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.contracts.topic.Evaluation;
import io.querysmith.contracts.topic.RunEvent;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunStateTest {
    private static final List<Stage> STAGES = new LearnSpec("corpus", "set", Recipe.named("quick"), 1).stages();
    private static final Checkpoint CHECKPOINT =
            new Checkpoint("ckpt", "run", "batch", "base", 1, 1, Checkpoint.Kind.ADAPTER, Checkpoint.ADAPTER_FILES);
    private static final RunEvent.Detail FAILURE = new RunEvent.Failed(new RunError(RunError.Code.OUTAGE, "down"));

    private static final List<UnaryOperator<RunState>> STEPS = List.of(
            state -> state.after(new RunEvent.ModelReady("base", 1024, false)),
            state -> state.after(new RunEvent.Finished(Stage.COLLECT, Map.of())),
            state -> state.after(CHECKPOINT),
            state -> state.after(evaluation(Split.DEV)),
            state -> state.after(evaluation(Split.TEST)));

    @Test
    void aRunGoesThroughEveryStageInOrder() {
        assertThat(IntStream.range(0, 5).mapToObj(steps -> after(steps).stage()))
                .isEqualTo(STAGES);
        assertThat(after(5))
                .isEqualTo(new RunState(
                        RunStatus.SUCCEEDED,
                        STAGES,
                        Stage.TEST,
                        new Results("base", 1024, false, CHECKPOINT, evaluation(Split.DEV), Map.of()),
                        null));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void aRecordThatComesAgainChangesNothing(int steps) {
        RunState state = after(steps);

        assertThat(STEPS.subList(0, steps))
                .allSatisfy(again -> assertThat(again.apply(state)).isEqualTo(state));
    }

    @Test
    void theCheckpointMayOvertakeTheStartOfTraining() {
        assertThat(STEPS.get(1).apply(after(1).after(CHECKPOINT))).isEqualTo(after(3));
    }

    @Test
    void anEndIsFinal() {
        for (RunState ended : List.of(after(2).cancelled(), after(2).after(FAILURE), after(5))) {
            assertThat(ended.isRunning()).isFalse();
            assertThat(STEPS).allSatisfy(late -> assertThat(late.apply(ended)).isEqualTo(ended));
            assertThat(List.of(ended.cancelled(), ended.after(FAILURE))).containsOnly(ended);
        }
    }

    private static RunState after(int steps) {
        RunState state = RunState.start(STAGES, "default");
        for (UnaryOperator<RunState> step : STEPS.subList(0, steps)) {
            state = step.apply(state);
        }
        return state;
    }

    private static Evaluation evaluation(Split split) {
        return new Evaluation("eval", "run", "batch", split, Systems.TRAINED, Map.of());
    }
}
