package io.querysmith.gateway.run;

import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.run.RunError;
import io.querysmith.contracts.run.RunStatus;
import io.querysmith.contracts.run.Stage;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.contracts.topic.Evaluation;
import io.querysmith.contracts.topic.RunEvent;
import org.jspecify.annotations.Nullable;

/**
 * A run's state machine. A record that comes twice, late or out of turn leaves the state as it is.
 *
 * @param dev the comparison on the dev split, once it is made
 */
record RunState(
        RunStatus status,
        Stage stage,
        String model,
        @Nullable Checkpoint checkpoint,
        @Nullable Evaluation dev,
        @Nullable RunError error) {

    static RunState start(String model) {
        return new RunState(RunStatus.RUNNING, Stage.PREPARE, model, null, null, null);
    }

    boolean isRunning() {
        return status == RunStatus.RUNNING;
    }

    RunState after(RunEvent.Detail event) {
        return switch (event) {
            case RunEvent.ModelReady(String resolved)
            when isIn(Stage.PREPARE) -> new RunState(status, Stage.COLLECT, resolved, null, null, null);
            case RunEvent.StageStarted(Stage next)
            when next == Stage.TRAIN && isIn(Stage.COLLECT) -> new RunState(status, next, model, null, null, null);
            case RunEvent.Failed(RunError cause) -> ended(RunStatus.FAILED, cause);
            default -> this;
        };
    }

    RunState after(Checkpoint trained) {
        // The checkpoint has a topic of its own, and may overtake the news that training has started.
        return isIn(Stage.COLLECT) || isIn(Stage.TRAIN)
                ? new RunState(status, Stage.CHOOSE, model, trained, null, null)
                : this;
    }

    RunState after(Evaluation evaluation) {
        if (evaluation.split() == Split.DEV && isIn(Stage.CHOOSE)) {
            return new RunState(status, Stage.TEST, model, checkpoint, evaluation, null);
        }
        return evaluation.split() == Split.TEST && isIn(Stage.TEST) ? ended(RunStatus.SUCCEEDED, null) : this;
    }

    RunState cancelled() {
        return ended(RunStatus.CANCELLED, null);
    }

    private RunState ended(RunStatus ending, @Nullable RunError cause) {
        return isRunning() ? new RunState(ending, stage, model, checkpoint, dev, cause) : this;
    }

    private boolean isIn(Stage expected) {
        return isRunning() && stage == expected;
    }
}
