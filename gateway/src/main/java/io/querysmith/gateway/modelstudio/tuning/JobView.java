package io.querysmith.gateway.modelstudio.tuning;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.querysmith.gateway.job.Job;
import io.querysmith.gateway.job.JobStatus;
import io.querysmith.gateway.job.JobTerms;
import org.jspecify.annotations.Nullable;

/** A job in Model Studio's shape. A workspace has no users, so it stands for the job's creator. */
@JsonInclude(JsonInclude.Include.NON_NULL)
record JobView(
        String jobId,
        String status,
        @JsonUnwrapped AcceptedRequest request,
        String baseModel,
        String finetunedOutput,
        String createTime,
        @Nullable String endTime,
        String workspaceId,
        String userIdentity,
        String creator,
        String modifier,
        String group,
        @Nullable Integer maxOutputCnt,
        @Nullable Long usage,
        @Nullable String code,
        @Nullable String message) {

    static JobView of(Job job) {
        Job.Failure failure = job.failure();
        boolean isBilled = job.status() == JobStatus.SUCCEEDED || job.status() == JobStatus.CANCELLED;
        return new JobView(
                job.id(),
                statusOf(job),
                job.terms().requestAs(AcceptedRequest.class),
                job.terms().baseModel(),
                job.terms().output(),
                Times.spaced(job.createdAt()),
                job.endedAt() == null ? null : Times.spaced(job.endedAt()),
                job.workspace(),
                job.workspace(),
                job.workspace(),
                job.workspace(),
                "llm",
                job.terms().snapshots() instanceof JobTerms.Newest(int count) ? count : null,
                isBilled ? job.progress().trainedTokens() : null,
                failure == null ? null : codeOf(failure),
                failure == null ? null : failure.error().message());
    }

    private static String statusOf(Job job) {
        return switch (job.status()) {
            case PREPARING, VALIDATING -> "PENDING";
            case QUEUED -> "QUEUING";
            case RUNNING -> "RUNNING";
            case CANCELLING -> "CANCELING";
            case SUCCEEDED -> "SUCCEEDED";
            case FAILED -> "FAILED";
            case CANCELLED -> "CANCELED";
        };
    }

    private static String codeOf(Job.Failure failure) {
        return failure.isUsersFault() ? "InvalidParameter" : "InternalError";
    }
}
