package io.querysmith.gateway.job;

import io.querysmith.contracts.run.Hyperparameters;
import io.querysmith.contracts.run.Tuning;
import org.jspecify.annotations.Nullable;

/**
 * The model that a job goes on from.
 *
 * @param name as the trainer knows it
 * @param root the base model that its line of jobs began with
 * @param adapter present if it is an earlier job's adapter, whose shape cannot change
 */
public record StartingModel(
        String name, String root, @Nullable Lora adapter) {
    /** The shape of an adapter. */
    public record Lora(int rank, double alpha, double dropout) {
        static @Nullable Lora of(Hyperparameters trained) {
            return trained.tuning().method() == Tuning.Method.FULL
                    ? null
                    : new Lora(trained.loraRank(), trained.loraAlpha(), trained.loraDropout());
        }
    }
}
