package io.querysmith.gateway.job;

import io.querysmith.contracts.run.JobData;
import io.querysmith.contracts.run.RunStatus;
import io.querysmith.gateway.deletion.RunDeletion;
import io.querysmith.gateway.http.ApiException;
import io.querysmith.gateway.run.Runs;
import io.querysmith.store.outbox.Outbox;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;

/** What a user can do to a job once it has started. */
@ApplicationScoped
@Transactional
public class JobControls {
    private final JobRows rows;
    private final Runs runs;
    private final JobLog log;
    private final JobCheckpoints checkpoints;
    private final Outbox outbox;
    private final RunDeletion deletion;

    JobControls(JobRows rows, Runs runs, JobLog log, JobCheckpoints checkpoints, Outbox outbox, RunDeletion deletion) {
        this.rows = rows;
        this.runs = runs;
        this.log = log;
        this.checkpoints = checkpoints;
        this.outbox = outbox;
        this.deletion = deletion;
    }

    public Job cancel(JobData.Layout dialect, String id) {
        JobRow job = rows.require(dialect, id, LockModeType.NONE);
        // The run is locked before its job, as it is when an event comes.
        RunStatus ofRun = runs.require(job.runId(), LockModeType.PESSIMISTIC_WRITE)
                .state()
                .status();
        rows.getEntityManager().refresh(job, LockModeType.PESSIMISTIC_WRITE);
        if (ofRun != RunStatus.RUNNING) {
            throw ApiException.untimely(
                    "The job cannot be cancelled, since it has ended as %s.".formatted(ofRun.wireName()));
        }
        runs.cancel(job.runId());
        job.cancel();
        return job.view();
    }

    /** Training stops after the step that it is in, and other jobs get their turn. */
    public Job pause(JobData.Layout dialect, String id) {
        JobRow job = rows.require(dialect, id, LockModeType.PESSIMISTIC_WRITE);
        if (!job.status().isActive() || job.view().isPaused()) {
            throw ApiException.untimely("The job cannot be paused, since it is paused or has ended.");
        }
        outbox.report(job.runId(), job.pause());
        log.add(job, LogLine.info("The job is pausing."));
        return job.view();
    }

    public Job resume(JobData.Layout dialect, String id) {
        JobRow job = rows.require(dialect, id, LockModeType.PESSIMISTIC_WRITE);
        if (!job.view().isPaused()) {
            throw ApiException.untimely("The job cannot be resumed, since it is not paused.");
        }
        outbox.report(job.runId(), job.resume());
        log.add(job, LogLine.info("The job is resuming."));
        return job.view();
    }

    /** Its run, its log and its checkpoints go with it, except those that are models. */
    public void delete(JobData.Layout dialect, String id) {
        // The run is locked before its job, as it is when an event comes.
        runs.require(rows.require(dialect, id, LockModeType.NONE).runId(), LockModeType.PESSIMISTIC_WRITE);
        deletion.delete(ended(dialect, id, "Cancel it before you delete it.").runId());
    }

    /** Makes a model of the checkpoint of a step. */
    public void export(JobData.Layout dialect, String id, int step, String name) {
        checkpoints.export(ended(dialect, id, "Its checkpoints can be exported once it has."), step, name);
    }

    private JobRow ended(JobData.Layout dialect, String id, String advice) {
        JobRow job = rows.require(dialect, id, LockModeType.PESSIMISTIC_WRITE);
        if (!job.status().hasEnded()) {
            throw ApiException.untimely("The job has not ended. " + advice);
        }
        return job;
    }
}
