package io.querysmith.gateway.run;

import io.querysmith.contracts.spec.RunSpec;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.store.job.JobHandler;
import java.util.Map;

/** What is particular to runs of one kind of spec. A bean of this type must not depend on {@link Runs}. */
public interface RunKind<S extends RunSpec> {

    Class<S> spec();

    /**
     * Sets the state's stage going. It runs as a job in the run's workspace, for every stage but {@code prepare},
     * which is alike for all. The stage ends when its checkpoint, evaluation or {@link RunEvent.Finished}
     * arrives.
     */
    JobHandler.Completion start(String runId, S spec, RunState state);

    default RunRules rules(RunRow run, S spec) {
        return new InOrder(run.state());
    }

    /** Blobs that the run offers in this state, by name, beside those of its {@link Results}. */
    default Map<String, String> files(String runId, RunState state) {
        return Map.of();
    }

    /**
     * Is told each of the run's events but {@code searched} once and in order, while the run is locked. Those that trail the run's end may
     * come again.
     */
    default void heard(S spec, RunEvent event) {}

    /** Lets go of what the run no longer needs. It may be called twice. */
    default void ended(S spec) {}
}
