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
 */
public record OutputHead(Tensor weight, @Nullable Tensor meanRow) {
    /**
     * GPT-2's logits share an offset near -100, where bf16 has steps of 0.5. Taking the mean row off the weight removes
     * the offset before rounding, and changes no probability.
     */
    public static OutputHead of(Scope scope, Tensor fp32Weight, Dtype dtype) {
        if (dtype == Dtype.F32) {
            return new OutputHead(fp32Weight, null);
        }
        List<Tensor> parts = scope.callForAll(Blocks.OPS, "centre", fp32Weight, dtype);
        return new OutputHead(parts.getFirst(), parts.getLast());
    }

    public Tensor apply(Scope scope, Tensor input) {
        Tensor logits = scope.call(Blocks.OPS, "logits", input, weight);
        return meanRow == null ? logits : scope.call(Blocks.OPS, "restore_offset", logits, input, meanRow);
    }
}
