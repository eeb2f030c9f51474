package io.querysmith.gateway.openai;

import io.querysmith.contracts.api.Resource;
import io.querysmith.gateway.job.Job;
import io.querysmith.gateway.job.JobCheckpoint;
import org.jspecify.annotations.Nullable;

/** A job's checkpoint in OpenAI's shape. */
record CheckpointView(
        String id,
        long createdAt,
        String fineTuningJobId,
        @Nullable String fineTunedModelCheckpoint,
        int stepNumber,
        Metrics metrics)
        implements Resource {

    static CheckpointView of(Job job, JobCheckpoint checkpoint) {
        return new CheckpointView(
                checkpoint.id(),
                checkpoint.createdAt().getEpochSecond(),
                job.id(),
                checkpoint.model(),
                checkpoint.step(),
                Metrics.of(checkpoint));
    }

    @Override
    public String object() {
        return "fine_tuning.job.checkpoint";
    }
}
