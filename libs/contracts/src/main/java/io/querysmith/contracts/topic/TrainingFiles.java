package io.querysmith.contracts.topic;

import io.querysmith.contracts.run.TrainingPlan;
import org.jspecify.annotations.Nullable;

/** Uploaded files, to be checked and turned into the samples of one batch. */
public record TrainingFiles(
        String id,
        String runId,
        TrainingPlan plan,
        Upload train,
        @Nullable Upload validation) implements RunRecord {
    /** {@code name} is the user's, for messages. */
    public record Upload(String name, String blob) {}
}
