package io.querysmith.engine.encoder;

import io.querysmith.engine.blocks.Adaptation;
import io.querysmith.engine.blocks.Attention;
import io.querysmith.engine.blocks.Blocks;
import io.querysmith.engine.blocks.FeedForward;
import io.querysmith.engine.blocks.HeadSource;
import io.querysmith.engine.blocks.Heads;
import io.querysmith.engine.blocks.Norm;
import io.querysmith.engine.blocks.Projection;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Tensor;

/** A layer that normalises after each residual. */
sealed interface BertLayer permits BertLayer.Plain, PackedLayer {
    Tensor apply(Scope scope, Tensor input, Attention attention);

    /** Runs on any device, and lets gradients through. */
    record Plain(
            int index,
            HeadSource.Separate heads,
            Projection merge,
            Norm attentionNorm,
            FeedForward.Gelu feedForward,
            Norm outputNorm)
            implements BertLayer {
        @Override
        public Tensor apply(Scope scope, Tensor input, Attention attention) {
            Tensor attended = scope.keepResult(inner -> {
                Heads own = heads.apply(inner, input, Adaptation.NONE);
                return merge.apply(inner, attention.attend(inner, index, own), Adaptation.NONE);
            });
            Tensor stream = attentionNorm.apply(scope, Blocks.add(scope, input, attended));
            return outputNorm.apply(
                    scope, Blocks.add(scope, stream, feedForward.apply(scope, stream, Adaptation.NONE)));
        }
    }
}
