package io.querysmith.store.job;

import io.micrometer.core.instrument.MeterRegistry;
import io.querysmith.contracts.json.Json;
import io.querysmith.kit.fault.Faults;
import io.querysmith.kit.trace.RunScopes;
import io.querysmith.kit.trace.Trace;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import org.jboss.logging.Logger;

/** Runs one job on the calling thread, and says what is to be stored of it. */
@Singleton
final class JobRunner {
    private static final Logger LOG = Logger.getLogger(JobRunner.class);

    private final JobFailures failures;
    private final RunScopes scopes;
    private final MeterRegistry meters;

    JobRunner(JobFailures failures, RunScopes scopes, MeterRegistry meters) {
        this.failures = failures;
        this.scopes = scopes;
        this.meters = meters;
    }

    /** Gives {@code outcome} the job's completion, or nothing if the job is to be handed back untried. */
    <T> void run(
            JobHandler<T> handler,
            JobLeases.Claim job,
            HeldLease lease,
            Consumer<Optional<JobHandler.Completion>> outcome) {
        String kind = handler.kind().name();
        scopes.inSpan("job " + kind, job.runId(), job.traceparent(), () -> {
            long start = System.nanoTime();
            Optional<JobHandler.Completion> completion = attempt(handler, job, lease);
            meters.timer("querysmith.job.duration", "kind", kind).record(Duration.ofNanos(System.nanoTime() - start));
            String traceparent = Trace.current();
            outcome.accept(completion.map(done -> () -> RunScopes.resume(job.runId(), traceparent, done::apply)));
        });
    }

    <T> JobHandler.Completion failed(JobHandler<T> handler, JobLeases.Claim job, Throwable fault) {
        return handler.instead(Json.read(job.payload(), handler.kind().input()), fault)
                .orElseGet(() -> failures.failRun(job, fault));
    }

    boolean isBlameless(Throwable fault) {
        return failures.isBlameless(fault);
    }

    private <T> Optional<JobHandler.Completion> attempt(JobHandler<T> handler, JobLeases.Claim job, HeldLease lease) {
        JobKind<T> kind = handler.kind();
        // Jobs that run side by side are too many to be listed.
        Logger.Level level = handler.concurrency() == 1 ? Logger.Level.INFO : Logger.Level.DEBUG;
        try {
            failures.checkAttempts(kind, job);
            LOG.logf(level, "Job %s %s starts, attempt %d", kind.name(), job.id(), job.attempt());
            return Optional.of(handler.run(Json.read(job.payload(), kind.input()), lease));
        } catch (RuntimeException | Error fault) {
            if (lease.isLost() || failures.isBlameless(fault)) {
                LOG.logf(level, "Job %s %s is given up: %s", kind.name(), job.id(), Faults.describe(fault));
                return Optional.empty();
            }
            return Optional.of(failed(handler, job, fault));
        }
    }
}
