package io.querysmith.engine.blocks;

import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Tensor;
import java.util.List;
import java.util.function.Function;

/** How a layer derives its heads from its normalised input. */
public sealed interface HeadSource {
    Heads apply(Scope scope, Tensor input, Adaptation adaptation);

    /** One projection computes all three. */
    record Fused(Projection projection, int heads) implements HeadSource {
        @Override
        public Heads apply(Scope scope, Tensor input, Adaptation adaptation) {
            List<Tensor> parts =
                    scope.callForAll(Blocks.OPS, "split_heads", projection.apply(scope, input, adaptation), heads);
            return new Heads(parts.get(0), parts.get(1), parts.get(2));
        }
    }

    /** Each has a projection of its own, and each head of the queries and keys may be normalised. */
    record Separate(Projection query, Projection key, Projection value, int headSize, Norm queryNorm, Norm keyNorm)
            implements HeadSource {
        @Override
        public Heads apply(Scope scope, Tensor input, Adaptation adaptation) {
            Function<Projection, Tensor> heads = projection ->
                    scope.call(Blocks.OPS, "as_heads", projection.apply(scope, input, adaptation), headSize);
            return new Heads(
                    queryNorm.apply(scope, heads.apply(query)),
                    keyNorm.apply(scope, heads.apply(key)),
                    heads.apply(value));
        }
    }
}
