package io.querysmith.gateway.job;

import io.querysmith.contracts.run.RunError;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A tuning job, as every dialect sees it.
 *
 * @param runId the run that does its work
 */
public record Job(
        String id,
        String workspace,
        String runId,
        Instant createdAt,
        JobTerms terms,
        JobStatus status,
        boolean isPaused,
        Progress progress,
        @Nullable Failure failure,
        @Nullable Instant endedAt) {

    /** Why a job failed, and what it was doing. */
    public record Failure(RunError error, JobStatus during) {
        public boolean isUsersFault() {
            return error.code() == RunError.Code.INVALID_INPUT;
        }
    }
}
