package io.querysmith.gateway.run;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.querysmith.contracts.run.RunError;
import io.querysmith.contracts.run.RunStatus;
import io.querysmith.contracts.run.Stage;
import io.querysmith.gateway.learn.Learning;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where a run stands. Its kind's {@link RunRules} move it on.
 *
 * @param stages those that its spec lists
 * @param learning of a run that learns to search, once its model is ready
 */
public record RunState(
        RunStatus status,
        List<Stage> stages,
        Stage stage,
        Results results,
        @Nullable RunError error,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Learning learning) {

    public static RunState start(List<Stage> stages, String model) {
        return new RunState(
                RunStatus.RUNNING,
                stages,
                stages.getFirst(),
                new Results(model, null, false, null, null, Map.of()),
                null,
                null);
    }

    public boolean isRunning() {
        return status == RunStatus.RUNNING;
    }

    /** Tells apart the times that a run goes through one stage. */
    public int round() {
        return learning == null ? 0 : learning.round();
    }

    /** An end is final. */
    public RunState ended(RunStatus ending, @Nullable RunError cause) {
        return isRunning() ? new RunState(ending, stages, stage, results, cause, learning) : this;
    }
}
