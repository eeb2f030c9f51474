package io.querysmith.engine.vision;

import io.querysmith.engine.blocks.Adaptation;
import io.querysmith.engine.blocks.FeedForward;
import io.querysmith.engine.blocks.Norm;
import io.querysmith.engine.blocks.Weights;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Tensor;

/** A projector: makes one of the language model's tokens from the patches of each square. */
record Merger(Norm norm, boolean groupsFirst, int patches, FeedForward network) {
    /** {@code groupsFirst} normalises each square as a whole, and not each patch. */
    static Merger load(String module, boolean groupsFirst, VisionConfig config, Weights weights) {
        String path = VisionConfig.PATH + module + ".";
        long width = (long) config.hiddenSize() * config.patchesPerToken();
        return new Merger(
                weights.layerNorm(path + "norm", groupsFirst ? width : config.hiddenSize(), VisionConfig.EPSILON),
                groupsFirst,
                config.patchesPerToken(),
                new FeedForward.Gelu(
                        weights.linear(path + "linear_fc1", width, width, true),
                        weights.linear(path + "linear_fc2", width, config.outHiddenSize(), true),
                        false));
    }

    Tensor apply(Scope scope, Tensor input, Adaptation adaptation) {
        Tensor tokens = groupsFirst ? norm.apply(scope, group(scope, input)) : group(scope, norm.apply(scope, input));
        return network.apply(scope, tokens, adaptation);
    }

    private Tensor group(Scope scope, Tensor input) {
        return scope.call(Vision.OPS, "group", input, patches);
    }
}
