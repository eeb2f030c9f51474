package io.querysmith.contracts.run;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.json.WireName;
import org.jspecify.annotations.Nullable;

/**
 * The settings of one round of training.
 *
 * @param batchSize rows in one forward pass
 * @param accumulationSteps forward passes in one optimiser step
 * @param warmupRatio the warm-up lasts this share of all steps, if that is more than {@code warmupSteps}
 * @param maxGradientNorm gradients are clipped to this norm
 * @param loraRank like the alpha and the dropout, of no use to {@link Tuning.Method#FULL}
 */
public record Hyperparameters(
        int epochs,
        int batchSize,
        int accumulationSteps,
        double learningRate,
        Schedule schedule,
        int warmupSteps,
        double warmupRatio,
        double weightDecay,
        double maxGradientNorm,
        int loraRank,
        double loraAlpha,
        double loraDropout,
        @JsonSetter(nulls = Nulls.AS_EMPTY) Tuning tuning) {

    public Hyperparameters {
        Bounds.between("epochs", epochs, 1, 1000);
        Bounds.between("batch_size", batchSize, 1, 1024);
        Bounds.between("accumulation_steps", accumulationSteps, 1, 1024);
        Bounds.positive("learning_rate", learningRate, 1);
        Bounds.between("warmup_steps", warmupSteps, 0, 1_000_000);
        Bounds.between("warmup_ratio", warmupRatio, 0, 1);
        Bounds.between("weight_decay", weightDecay, 0, 1);
        Bounds.positive("max_gradient_norm", maxGradientNorm, 1_000_000);
        Bounds.between("lora_rank", loraRank, 1, 512);
        Bounds.positive("lora_alpha", loraAlpha, 4096);
        if (!(loraDropout >= 0 && loraDropout < 1)) {
            throw new InvalidInputException(
                    "'lora_dropout' is %s, but must be at least 0 and below 1".formatted(loraDropout));
        }
    }

    /** What is absent stays as it is. A part with a rate of its own keeps its proportion to the whole. */
    public Hyperparameters with(@Nullable Integer otherEpochs, @Nullable Double otherRate) {
        return new Hyperparameters(
                requireNonNullElse(otherEpochs, epochs),
                batchSize,
                accumulationSteps,
                requireNonNullElse(otherRate, learningRate),
                schedule,
                warmupSteps,
                warmupRatio,
                weightDecay,
                maxGradientNorm,
                loraRank,
                loraAlpha,
                loraDropout,
                otherRate == null ? tuning : tuning.withRatesTimes(otherRate / learningRate));
    }

    /** How many of so many steps are warm-up. */
    public int warmupOf(int totalSteps) {
        return Math.max(warmupSteps, (int) Math.ceil(warmupRatio * totalSteps));
    }

    /** How the learning rate moves after the warm-up. */
    public enum Schedule implements WireName {
        CONSTANT,
        LINEAR,
        COSINE,
        /** Two cycles. */
        COSINE_WITH_RESTARTS,
        /** Of the second degree. */
        POLYNOMIAL,
        INVERSE_SQRT,
        /** Constant, but halved whenever the validation loss stops falling. */
        REDUCE_ON_PLATEAU
    }
}
