package io.querysmith.engine.blocks;

import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Tensor;
import org.jspecify.annotations.Nullable;

/**
 * A linear layer, to which an adapter may add.
 *
 * @param name the module's path in transformers, by which PEFT knows it
 * @param conv1d whether transformers stores the weight as inputs by outputs
 */
public record Projection(
        String name,
        Component component,
        long inputs,
        long outputs,
        boolean conv1d,
        Matrix weight,
        @Nullable Tensor bias) {

    public Tensor apply(Scope scope, Tensor input, Adaptation adaptation) {
        return adaptation.project(scope, this, input);
    }

    Tensor unadapted(Scope scope, Tensor input) {
        return scope.keepResult(inner -> bias == null
                ? inner.call(Blocks.OPS, "linear", input, weight.values(inner))
                : inner.call(Blocks.OPS, "biased_linear", input, weight.values(inner), bias));
    }
}
