package io.querysmith.gateway.job;

import io.querysmith.contracts.run.RunStatus;
import io.querysmith.contracts.topic.RunEvent;

/** Where a tuning job stands. It follows from its run's events, which all come in order on one topic. */
public enum JobStatus {
    /** Its model is being fetched and loaded. */
    PREPARING,
    /** Its files are being read. */
    VALIDATING,
    QUEUED,
    RUNNING,
    CANCELLING,
    SUCCEEDED,
    FAILED,
    CANCELLED;

    public boolean hasEnded() {
        return this == SUCCEEDED || this == FAILED || this == CANCELLED;
    }

    /** Whether it may still train. */
    public boolean isActive() {
        return !hasEnded() && this != CANCELLING;
    }

    JobStatus after(RunEvent.Detail event) {
        JobStatus reached = switch (event) {
            case RunEvent.ModelReady _ -> VALIDATING;
            case RunEvent.FilesChecked _ -> QUEUED;
            case RunEvent.TrainingBegan _, RunEvent.TrainingStep _ -> RUNNING;
            case RunEvent.Ended ended -> of(ended.status());
            default -> this;
        };
        // Services report side by side, so one's news may come after the next one's.
        return !hasEnded() && reached.compareTo(this) > 0 ? reached : this;
    }

    private static JobStatus of(RunStatus status) {
        return switch (status) {
            case RUNNING -> RUNNING;
            case SUCCEEDED -> SUCCEEDED;
            case FAILED -> FAILED;
            case CANCELLED -> CANCELLED;
        };
    }
}
