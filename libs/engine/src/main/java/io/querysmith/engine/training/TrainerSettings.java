package io.querysmith.engine.training;

import io.querysmith.engine.blocks.Component;
import io.querysmith.engine.lora.Dropout;
import java.util.Map;

/**
 * How a {@link Trainer} updates its weights.
 *
 * @param maxGradientNorm a longer gradient is scaled down to this length
 * @param relativeRates the components that are trained, each with its learning rate as a multiple of the schedule's
 */
public record TrainerSettings(
        Schedule schedule,
        double weightDecay,
        double maxGradientNorm,
        PassLimit passLimit,
        Dropout dropout,
        Map<Component, Double> relativeRates) {

    /** Trains the language model, without dropout. */
    public TrainerSettings(Schedule schedule, double weightDecay, double maxGradientNorm, PassLimit passLimit) {
        this(schedule, weightDecay, maxGradientNorm, passLimit, Dropout.NONE, Map.of(Component.LANGUAGE, 1.0));
    }

    public TrainerSettings {
        relativeRates = Map.copyOf(relativeRates);
        if (!(weightDecay >= 0) || !(maxGradientNorm > 0)) {
            throw new IllegalArgumentException(
                    "Training needs no negative weight decay, and a positive gradient norm; got %s and %s"
                            .formatted(weightDecay, maxGradientNorm));
        }
    }
}
