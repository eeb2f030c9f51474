package io.querysmith.engine.blocks;

import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Tensor;

/** A transformer layer that normalises before attention and before the feed-forward network. */
public record Layer(
        int index,
        Norm attentionNorm,
        HeadSource heads,
        Projection merge,
        Norm feedForwardNorm,
        FeedForward feedForward) {

    public Tensor apply(Scope scope, Tensor input, Pass pass) {
        return finish(scope, input, attend(scope, input, pass), pass.adaptation());
    }

    /** The output for some tokens only, which is all that a last layer is asked for. */
    public Tensor applyAt(Scope scope, Tensor input, Pass pass, long[] tokens) {
        Tensor attended = Blocks.select(scope, attend(scope, input, pass), tokens);
        return finish(scope, Blocks.select(scope, input, tokens), attended, pass.adaptation());
    }

    private Tensor attend(Scope scope, Tensor input, Pass pass) {
        return scope.keepResult(inner -> pass.attention()
                .attend(inner, index, heads.apply(inner, attentionNorm.apply(inner, input), pass.adaptation())));
    }

    private Tensor finish(Scope scope, Tensor input, Tensor attended, Adaptation adaptation) {
        Tensor stream = Blocks.add(scope, input, merge.apply(scope, attended, adaptation));
        return Blocks.add(scope, stream, feedForward.apply(scope, feedForwardNorm.apply(scope, stream), adaptation));
    }
}
