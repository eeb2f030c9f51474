package io.querysmith.gateway.run;

import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.run.RunError;
import io.querysmith.contracts.run.RunStatus;
import io.querysmith.contracts.run.Stage;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.contracts.topic.Evaluation;
import io.querysmith.contracts.topic.RunEvent;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A run's state machine. A record that comes twice, late or out of turn leaves the state as it is.
 *
 * @param stages all that the run goes through, in order
 */
public record RunState(
        RunStatus status,
        List<Stage> stages,
        Stage stage,
        Results results,
        @Nullable RunError error) {

    static RunState start(List<Stage> stages, String model) {
        return new RunState(
                RunStatus.RUNNING,
                stages,
                stages.getFirst(),
                new Results(model, null, false, null, null, Map.of()),
                null);
    }

    boolean isRunning() {
        return status == RunStatus.RUNNING;
    }

    RunState after(RunEvent.Detail event) {
        return switch (event) {
            case RunEvent.ModelReady ready -> finish(Stage.PREPARE, results.with(ready));
            case RunEvent.Finished finished -> finish(finished.stage(), results.with(finished.files()));
            case RunEvent.Failed(RunError cause) -> ended(RunStatus.FAILED, cause);
            default -> this;
        };
    }

    RunState after(Checkpoint trained) {
        // The checkpoint has a topic of its own, and may overtake the news that collecting is done.
        return finish(Stage.COLLECT, results).finish(Stage.TRAIN, results.with(trained));
    }

    RunState after(Evaluation evaluation) {
        return evaluation.split() == Split.DEV
                ? finish(Stage.CHOOSE, results.with(evaluation))
                : finish(Stage.TEST, results);
    }

    RunState cancelled() {
        return ended(RunStatus.CANCELLED, null);
    }

    private RunState finish(Stage done, Results more) {
        if (!isRunning() || stage != done) {
            return this;
        }
        return stage == stages.getLast()
                ? new RunState(RunStatus.SUCCEEDED, stages, stage, more, null)
                : new RunState(status, stages, stages.get(stages.indexOf(stage) + 1), more, null);
    }

    private RunState ended(RunStatus ending, @Nullable RunError cause) {
        return isRunning() ? new RunState(ending, stages, stage, results, cause) : this;
    }
}
