package io.querysmith.contracts.run;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * All that the trainer needs to know, beside the samples.
 *
 * @param maxLength a sample with more tokens is dropped, as is one that exceeds the model's context
 * @param resumableAs the run under whose id progress is kept until training finishes, so that a later run can go on
 *     from it; absent if the progress is to end with its run
 * @param cadence makes it a tuning job, which reports every step, can be paused, and ends with its last weights
 *     instead of the best on validation
 * @param deadline training ends with the step during which this passes
 */
public record TrainingPlan(
        String model,
        long seed,
        Hyperparameters hyperparameters,
        Objective objective,
        @Nullable Integer maxLength,
        @Nullable String resumableAs,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Cadence cadence,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Instant deadline) {
    public TrainingPlan(
            String model,
            long seed,
            Hyperparameters hyperparameters,
            Objective objective,
            @Nullable Integer maxLength,
            @Nullable String resumableAs,
            @Nullable Cadence cadence) {
        this(model, seed, hyperparameters, objective, maxLength, resumableAs, cadence, null);
    }

    public TrainingPlan(
            String model,
            long seed,
            Hyperparameters hyperparameters,
            Objective objective,
            @Nullable Integer maxLength,
            @Nullable String resumableAs) {
        this(model, seed, hyperparameters, objective, maxLength, resumableAs, null);
    }
    /** Plain supervised training on whole replies. */
    public TrainingPlan(String model, long seed, Hyperparameters hyperparameters) {
        this(model, seed, hyperparameters, new Objective.Sft(MaskStrategy.ASSISTANT, WeightScheme.NONE), null, null);
    }

    public TrainingPlan until(@Nullable Instant end) {
        return new TrainingPlan(model, seed, hyperparameters, objective, maxLength, resumableAs, cadence, end);
    }
}
