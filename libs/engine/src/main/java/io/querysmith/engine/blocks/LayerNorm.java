package io.querysmith.engine.blocks;

import io.querysmith.engine.tensor.Dtype;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Tensor;

/** Normalises in fp32, and hands the result on in the type of the projection that follows. */
public record LayerNorm(Tensor weight, Tensor bias, double epsilon, Dtype output) {

    public Tensor apply(Scope scope, Tensor input) {
        return scope.call(Blocks.OPS, "layer_norm", input, weight, bias, epsilon, output);
    }
}
