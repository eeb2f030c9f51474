package io.querysmith.gateway.stepwise;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An adapter that its owner trains one step at a time, as it stands.
 *
 * @param position its place in lists
 * @param checkpoint that of the current step; none at step 0, which equals the base
 */
public record Finetune(
        String id,
        long position,
        String name,
        int rank,
        String baseModel,
        int step,
        @Nullable String checkpoint,
        Instant createdAt,
        Instant updatedAt) {

    /** The name that the trainer knows the current step by. */
    public String model() {
        return requireNonNullElse(checkpoint, baseModel);
    }
}
