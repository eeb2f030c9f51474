package io.querysmith.engine.blocks;

import io.querysmith.engine.tensor.Dtype;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Tensor;

/** Turns final activations into logits. */
public record OutputHead(Tensor weight) {

    /**
     * GPT-2's logits share an offset near -100, where bf16 has steps of 0.5. Taking the mean row off the weight removes
     * the offset before rounding, and changes no probability.
     */
    public static OutputHead of(Scope scope, Tensor fp32Weight, Dtype dtype) {
        return new OutputHead(dtype == Dtype.F32 ? fp32Weight : scope.call(Blocks.OPS, "centre", fp32Weight, dtype));
    }

    public Tensor apply(Scope scope, Tensor input) {
        return scope.call(Blocks.OPS, "logits", input, weight);
    }
}
