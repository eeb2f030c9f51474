package io.querysmith.store.job;

import io.querysmith.contracts.run.RunError;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.kit.ThisService;
import io.querysmith.kit.fault.Faults;
import io.querysmith.kit.fault.OutageException;
import io.querysmith.kit.trace.RunScopes;
import io.querysmith.store.outbox.Outbox;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.concurrent.CancellationException;
import org.jboss.logging.Logger;

/** Decides what a job's failure means for its run. */
@ApplicationScoped
class JobFailures {
    private static final Logger LOG = Logger.getLogger(JobFailures.class);

    private final Outbox outbox;
    private final ThisService service;
    private final int maxAttempts;

    JobFailures(Outbox outbox, ThisService service, JobConfig config) {
        this.outbox = outbox;
        this.service = service;
        this.maxAttempts = config.maxAttempts();
    }

    void checkAttempts(JobKind<?> kind, JobLeases.Claim job) {
        if (job.attempt() > maxAttempts) {
            throw new IllegalStateException("its '%s' job was started %d times and never finished; see its log"
                    .formatted(kind.name(), maxAttempts));
        }
    }

    /** Whether the job is not to blame, and should be left for another try. */
    boolean isBlameless(Throwable fault) {
        return service.isStopping()
                || fault instanceof CancellationException
                || (Faults.isPassing(fault) && !(fault instanceof OutageException));
    }

    JobHandler.Completion failRun(JobLeases.Claim job, Throwable fault) {
        RunError error = Faults.toRunError(fault, service.name());
        RunScopes.loggingAs(
                job.runId(),
                () -> LOG.errorf(
                        error.code() == RunError.Code.INTERNAL ? fault : null,
                        "Run %s fails: %s",
                        job.runId(),
                        error.message()));
        return () -> outbox.report(job.runId(), new RunEvent.Failed(error));
    }
}
