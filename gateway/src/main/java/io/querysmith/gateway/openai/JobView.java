package io.querysmith.gateway.openai;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.querysmith.contracts.api.Resource;
import io.querysmith.gateway.job.Job;
import io.querysmith.gateway.job.JobStatus;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A job in OpenAI's shape. */
record JobView(
        String id,
        long createdAt,
        String model,
        String organizationId,
        String status,
        long seed,
        String trainingFile,
        @Nullable String validationFile,
        List<String> resultFiles,
        AcceptedRequest.Knobs hyperparameters,
        Method method,
        @Nullable Map<String, String> metadata,
        @Nullable String userProvidedSuffix,
        @Nullable Long estimatedFinish,
        @Nullable Long finishedAt,
        @Nullable Long trainedTokens,
        @Nullable Problem error,
        @Nullable String fineTunedModel)
        implements Resource {

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Method(
            String type,
            @Nullable Part supervised,
            @Nullable Part dpo) {
        static Method of(AcceptedRequest.Knobs knobs) {
            return knobs.beta() == null
                    ? new Method("supervised", new Part(knobs), null)
                    : new Method("dpo", null, new Part(knobs));
        }
    }

    record Part(AcceptedRequest.Knobs hyperparameters) {}

    record Problem(String code, String message, @Nullable String param) {
        static Problem of(Job.Failure failure, AcceptedRequest request) {
            String message = failure.error().message();
            if (!failure.isUsersFault()) {
                return new Problem("server_error", message, null);
            }
            // With two files, the message says which is at fault.
            return failure.during() == JobStatus.PREPARING
                    ? new Problem("invalid_model", message, "model")
                    : new Problem(
                            "invalid_training_file",
                            message,
                            request.validationFile() == null ? "training_file" : null);
        }
    }

    static JobView of(Job job) {
        AcceptedRequest request = job.terms().requestAs(AcceptedRequest.class);
        boolean succeeded = job.status() == JobStatus.SUCCEEDED;
        boolean isTraining = job.status() == JobStatus.RUNNING && !job.isPaused();
        return new JobView(
                job.id(),
                job.createdAt().getEpochSecond(),
                request.model(),
                job.workspace(),
                statusOf(job),
                request.seed(),
                request.trainingFile(),
                request.validationFile(),
                List.of(),
                request.hyperparameters(),
                Method.of(request.hyperparameters()),
                request.metadata(),
                request.suffix(),
                isTraining ? seconds(job.progress().estimatedEnd()) : null,
                seconds(job.endedAt()),
                succeeded ? job.progress().trainedTokens() : null,
                job.failure() == null ? null : Problem.of(job.failure(), request),
                succeeded ? job.terms().output() : null);
    }

    @Override
    public String object() {
        return "fine_tuning.job";
    }

    private static String statusOf(Job job) {
        if (job.isPaused()) {
            return "paused";
        }
        return switch (job.status()) {
            case PREPARING, VALIDATING -> "validating_files";
            case QUEUED -> "queued";
            case RUNNING -> "running";
            case SUCCEEDED -> "succeeded";
            case FAILED -> "failed";
            case CANCELLING, CANCELLED -> "cancelled";
        };
    }

    private static @Nullable Long seconds(@Nullable Instant time) {
        return time == null ? null : time.getEpochSecond();
    }
}
