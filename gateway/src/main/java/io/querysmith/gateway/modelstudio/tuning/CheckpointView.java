package io.querysmith.gateway.modelstudio.tuning;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.querysmith.gateway.http.ApiException;
import io.querysmith.gateway.job.Job;
import io.querysmith.gateway.job.JobCheckpoint;
import io.querysmith.gateway.modelstudio.ModelStudio;
import org.jspecify.annotations.Nullable;

/** A job's checkpoint in Model Studio's shape. An export takes no time, so it is never seen to be under way. */
@JsonInclude(JsonInclude.Include.NON_NULL)
record CheckpointView(
        String createTime,
        String jobId,
        String checkpoint,
        String fullName,
        @Nullable String modelName,
        String status) {
    private static final String PREFIX = "checkpoint-";

    static CheckpointView of(Job job, JobCheckpoint checkpoint) {
        String name = PREFIX + checkpoint.step();
        return new CheckpointView(
                ModelStudio.isoTime(checkpoint.createdAt()),
                job.id(),
                name,
                job.id() + "-" + name,
                checkpoint.model(),
                checkpoint.model() == null ? "PENDING" : "SUCCEEDED");
    }

    static int stepIn(String name) {
        if (!name.matches(PREFIX + "\\d{1,9}")) {
            throw ApiException.notFound(
                    "There is no checkpoint '%s'. One is named like checkpoint-20.".formatted(name));
        }
        return Integer.parseInt(name.substring(PREFIX.length()));
    }
}
