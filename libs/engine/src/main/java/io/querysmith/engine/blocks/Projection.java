package io.querysmith.engine.blocks;

import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Tensor;

/**
 * A frozen linear layer, to which an adapter may add.
 *
 * @param name the module's path in transformers, by which PEFT knows it
 * @param weight outputs by inputs
 * @param conv1d whether transformers stores the weight the other way round
 */
public record Projection(String name, Tensor weight, Tensor bias, boolean conv1d) {

    public static Projection ofConv1d(Scope scope, String name, Tensor inputsByOutputs, Tensor bias) {
        return new Projection(name, scope.call(Blocks.OPS, "transpose", inputsByOutputs), bias, true);
    }

    public long inputs() {
        return weight.shape().getLast();
    }

    public long outputs() {
        return weight.shape().getFirst();
    }

    public Tensor apply(Scope scope, Tensor input, Adaptation adaptation) {
        return adaptation.adapt(scope, this, input, scope.call(Blocks.OPS, "linear", input, weight, bias));
    }
}
