package io.querysmith.gateway.job;

import io.querysmith.contracts.topic.RunEvent;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;

/** Keeps a job's row, log and checkpoints in step with its run's events. */
@ApplicationScoped
class JobTracker {
    private final JobRows rows;
    private final JobLog log;
    private final JobCheckpoints checkpoints;

    JobTracker(JobRows rows, JobLog log, JobCheckpoints checkpoints) {
        this.rows = rows;
        this.log = log;
        this.checkpoints = checkpoints;
    }

    void follow(RunEvent event) {
        rows.lockedOfRun(event.runId())
                .filter(job -> !job.status().hasEnded())
                .ifPresentOrElse(job -> follow(job, event), () -> clearUpAfter(event));
    }

    private void follow(JobRow job, RunEvent event) {
        job.follow(event);
        switch (event.detail()) {
            case RunEvent.TrainingBegan began -> job.advanceTo(job.progress().after(began, event.at()));
            case RunEvent.TrainingStep step -> count(job, step, event.at());
            case RunEvent.CheckpointSaved saved -> checkpoints.add(job, saved);
            case RunEvent.Ended _ when job.status() == JobStatus.SUCCEEDED -> checkpoints.publishLast(job);
            default -> {}
        }
        LogLine.about(event.detail(), job.view()).ifPresent(line -> log.add(job, line));
    }

    private void count(JobRow job, RunEvent.TrainingStep step, Instant at) {
        // After a crash, the trainer takes some steps again.
        if (step.step() <= job.progress().step()) {
            return;
        }
        Progress progress = job.progress().after(step, at);
        if (progress.endsInterval(job.terms().logSteps())) {
            log.add(job, LogLine.ofInterval(progress, step));
            progress = progress.logged();
        }
        job.advanceTo(progress);
    }

    /** The trainer hears of a cancellation late, and may have saved in the meantime. */
    private void clearUpAfter(RunEvent event) {
        if (event.detail() instanceof RunEvent.CheckpointSaved saved) {
            checkpoints.discardStray(event.runId(), saved.checkpoint());
        }
    }
}
