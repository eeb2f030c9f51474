package io.querysmith.gateway.job;

import java.time.Instant;

/**
 * A job's checkpoint that has a public name. It outlives its job.
 *
 * @param checkpoint the name that the trainer knows it by
 * @param baseModel what its line of jobs began with
 */
public record TunedModel(String name, String checkpoint, String baseModel, String runId, Instant createdAt) {}
