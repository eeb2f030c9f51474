package io.querysmith.gateway.run;

import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Startup;
import io.querysmith.contracts.run.RunStatus;
import io.querysmith.kit.trace.RunScopes;
import jakarta.inject.Singleton;
import java.util.stream.Stream;
import org.jboss.logging.Logger;

/** Counts and logs the runs that end. */
@Startup
@Singleton
final class RunEndings {
    private static final Logger LOG = Logger.getLogger(RunEndings.class);

    private final MeterRegistry meters;

    RunEndings(MeterRegistry meters) {
        this.meters = meters;
        // A rate cannot see a series' first value.
        Stream.of(RunStatus.SUCCEEDED, RunStatus.FAILED, RunStatus.CANCELLED).forEach(status -> count(status, 0));
    }

    void note(String runId, RunStatus status) {
        RunScopes.loggingAs(runId, () -> LOG.infof("Run %s has ended: %s", runId, status.wireName()));
        count(status, 1);
    }

    private void count(RunStatus status, int runs) {
        meters.counter("querysmith.runs.ended", "status", status.wireName()).increment(runs);
    }
}
