package io.querysmith.engine.blocks;

import io.querysmith.engine.tensor.Dtype;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Tensor;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns final activations into logits.
 *
 * @param meanRow what was taken off every row of the weight, if anything
 * @param trained whether the weight itself needs a gradient
 */
public record OutputHead(Tensor weight, @Nullable Tensor meanRow, boolean trained) {
    /**
     * GPT-2's logits share an offset near -100, where bf16 has steps of 0.5. Taking the mean row off the weight removes
     * the offset before rounding, and changes no probability.
     */
    static OutputHead centred(Scope scope, Tensor fp32Weight, Dtype dtype) {
        List<Tensor> parts = scope.callForAll(Blocks.OPS, "centre", fp32Weight, dtype);
        return new OutputHead(parts.getFirst(), parts.getLast(), false);
    }

    public Tensor logits(Scope scope, Tensor activations) {
        return withOffset(scope, relativeLogits(scope, activations), activations);
    }

    /** The logits less an offset that each row shares, which is enough for any probability. */
    public Tensor relativeLogits(Scope scope, Tensor activations) {
        return scope.call(Blocks.OPS, "logits", activations, weight);
    }

    public Tensor withOffset(Scope scope, Tensor relative, Tensor activations) {
        return meanRow == null ? relative : scope.call(Blocks.OPS, "restore_offset", relative, activations, meanRow);
    }

    /**
     * The log-probability of each target, the first of which is predicted by row {@code start} of the activations. Only a
     * trained head keeps its logits for the way back.
     */
    public Tensor logProbabilities(Scope scope, Tensor activations, int start, long[] targets) {
        return scope.call(
                Blocks.OPS,
                trained ? "target_log_probabilities" : "frozen_log_probabilities",
                activations,
                weight,
                start,
                targets);
    }

    /** The same log-probabilities, and then 1 for each target that is the likeliest token and 0 for the others. */
    public List<Tensor> scores(Scope scope, Tensor activations, int start, long[] targets) {
        return scope.callForAll(Blocks.OPS, "target_scores", activations, weight, start, targets);
    }
}
