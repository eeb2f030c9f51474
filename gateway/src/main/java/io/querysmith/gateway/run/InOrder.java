package io.querysmith.gateway.run;

import io.querysmith.contracts.run.RunError;
import io.querysmith.contracts.run.RunStatus;
import io.querysmith.contracts.run.Stage;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.contracts.topic.Evaluation;
import io.querysmith.contracts.topic.RunEvent;
import java.util.List;

/** The rules of a run that goes through each of its stages once. */
record InOrder(RunState state) implements RunRules {
    @Override
    public Move after(RunEvent.Detail event) {
        Results results = state.results();
        return switch (event) {
            case RunEvent.ModelReady ready -> finish(Stage.PREPARE, results.with(ready));
            case RunEvent.Finished finished -> finish(finished.stage(), results.with(finished.files()));
            case RunEvent.Failed(RunError cause) -> new Move(state.ended(RunStatus.FAILED, cause));
            default -> new Move(state);
        };
    }

    @Override
    public Move after(Checkpoint trained) {
        return finish(Stage.TRAIN, state.results().with(trained));
    }

    @Override
    public Move after(Evaluation evaluation) {
        return new Move(state);
    }

    @Override
    public Move cancel() {
        return new Move(state.ended(RunStatus.CANCELLED, null));
    }

    private Move finish(Stage done, Results more) {
        if (!state.isRunning() || state.stage() != done) {
            return new Move(state);
        }
        List<Stage> stages = state.stages();
        return new Move(
                done == stages.getLast()
                        ? new RunState(RunStatus.SUCCEEDED, stages, done, more, null, null)
                        : new RunState(
                                RunStatus.RUNNING, stages, stages.get(stages.indexOf(done) + 1), more, null, null));
    }
}
