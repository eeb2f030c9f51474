package io.querysmith.gateway.job;

import io.querysmith.contracts.run.Hyperparameters;
import java.time.Instant;

/**
 * A job's checkpoint that has a public name. It outlives its job and its run.
 *
 * @param checkpoint the name that the trainer knows it by
 * @param baseModel what its line of jobs began with
 */
public record TunedModel(
        String name,
        String checkpoint,
        String baseModel,
        String runId,
        Hyperparameters hyperparameters,
        Instant createdAt) {}
