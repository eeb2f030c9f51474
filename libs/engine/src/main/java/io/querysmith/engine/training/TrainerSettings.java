package io.querysmith.engine.training;

import io.querysmith.engine.lora.Dropout;

/**
 * How a {@link Trainer} updates its adapter.
 *
 * @param maxGradientNorm a longer gradient is scaled down to this length
 */
public record TrainerSettings(
        Schedule schedule, double weightDecay, double maxGradientNorm, PassLimit passLimit, Dropout dropout) {
    public TrainerSettings(Schedule schedule, double weightDecay, double maxGradientNorm, PassLimit passLimit) {
        this(schedule, weightDecay, maxGradientNorm, passLimit, Dropout.NONE);
    }

    public TrainerSettings {
        if (!(weightDecay >= 0) || !(maxGradientNorm > 0)) {
            throw new IllegalArgumentException(
                    "Training needs no negative weight decay, and a positive gradient norm; got %s and %s"
                            .formatted(weightDecay, maxGradientNorm));
        }
    }
}
