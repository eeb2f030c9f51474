package io.querysmith.engine.blocks;

import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Tensor;

/** The network that each token goes through alone. */
public sealed interface FeedForward {
    Tensor apply(Scope scope, Tensor input, Adaptation adaptation);

    /** GELU between two projections, or, if {@code approximate}, its imitation by a tanh. */
    record Gelu(Projection up, Projection down, boolean approximate) implements FeedForward {
        @Override
        public Tensor apply(Scope scope, Tensor input, Adaptation adaptation) {
            Tensor widened = up.apply(scope, input, adaptation);
            return down.apply(
                    scope, scope.call(Blocks.OPS, "gelu", widened, approximate ? "tanh" : "none"), adaptation);
        }
    }

    /** SwiGLU. */
    record Gated(Projection gate, Projection up, Projection down) implements FeedForward {
        @Override
        public Tensor apply(Scope scope, Tensor input, Adaptation adaptation) {
            Tensor gated = scope.call(
                    Blocks.OPS, "gated_silu", gate.apply(scope, input, adaptation), up.apply(scope, input, adaptation));
            return down.apply(scope, gated, adaptation);
        }
    }
}
