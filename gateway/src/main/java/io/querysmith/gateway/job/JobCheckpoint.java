package io.querysmith.gateway.job;

import io.querysmith.contracts.topic.RunEvent;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A job's model after one of its steps.
 *
 * @param checkpoint the id of its files
 * @param training how it fares on that step's own rows
 * @param validation absent if none was due
 * @param model its name, once it is a {@link TunedModel}
 */
public record JobCheckpoint(
        String id,
        String checkpoint,
        Instant createdAt,
        int step,
        RunEvent.Validated training,
        RunEvent.@Nullable Validated validation,
        @Nullable String model) {}
