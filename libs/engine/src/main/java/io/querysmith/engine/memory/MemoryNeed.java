package io.querysmith.engine.memory;

import io.querysmith.engine.blocks.Component;
import io.querysmith.engine.blocks.Dimensions;
import io.querysmith.engine.blocks.Nf4Matrix;
import io.querysmith.engine.blocks.PackedWeights;
import io.querysmith.engine.blocks.Storage;
import io.querysmith.engine.model.ModelSize;
import io.querysmith.engine.tensor.Device;
import io.querysmith.engine.tensor.Dtype;
import io.querysmith.engine.training.PassLimit;
import io.querysmith.engine.vision.VisionConfig;
import java.util.EnumSet;
import java.util.Set;

/**
 * Estimates, in bytes, of what a model needs on one device. They follow what the engine allocates, and leave out the
 * JVM and libtorch themselves.
 *
 * @param dtype the type in which matrices are multiplied
 */
public record MemoryNeed(ModelSize size, Dtype dtype, Storage storage) {
    private static final long FP32 = 4;

    /** A layer's fp32 tensors of the stream's width: the stream, twice, and what its two norms keep. */
    private static final int STREAM_COPIES = 6;

    /** Those of the queries' width: queries, keys and values as projected, normalised, turned and repeated. */
    private static final int ATTENTION_COPIES = 10;

    /** Those of the feed-forward network's width, in the type of the matrices. */
    private static final int FEED_FORWARD_COPIES = 5;

    /** Logits, their log-softmax, and the gradient of each. */
    private static final int LOGIT_COPIES = 4;

    /** An allocator leaves gaps between tensors that come and go. */
    private static final double WITH_GAPS = 1.5;

    /** What one pass reads. {@code pictureTokens} counts those of the tokens that pictures fill. */
    public record Load(long tokens, long pictureTokens) {}

    public long weights() {
        long trained = size.weightsOf(storage.trained());
        long quantised = storage.fourBit() ? size.layerWeights() : 0;
        long plain = size.weightsOf(EnumSet.allOf(Component.class)) - trained - quantised;
        return trained * FP32 + (long) (quantised * Nf4Matrix.BYTES_PER_NUMBER) + plain * dtype.bytes();
    }

    /** The language model's matrices once more, as {@link PackedWeights}. */
    public long packedCopy() {
        return (size.layerWeights() + (long) size.vocabulary() * size.language().width()) * dtype.bytes();
    }

    /** A gradient and AdamW's two moments for each weight that is trained in full. */
    public long fullTuning() {
        return 3 * FP32 * size.weightsOf(storage.trained());
    }

    /** An adapter, with its gradients and moments. The projector is so small that the estimate leaves it out. */
    public long adapterTuning(int rank, Set<Component> components) {
        long sides = components.contains(Component.LANGUAGE) ? sidesOfProjections(size.language()) : 0;
        if (components.contains(Component.TOWER)) {
            sides += size.tower()
                    .map(tower -> sidesOfProjections(tower.dimensions()))
                    .orElse(0L);
        }
        return 4 * FP32 * rank * sides;
    }

    /** The activations and logits of one training pass. */
    public long pass(Load load, boolean trainsTower, boolean checkpointing) {
        Dimensions language = size.language();
        long bytes = kept(language, load.tokens(), checkpointing)
                + LOGIT_COPIES * FP32 * Math.min(PassLimit.USUAL_LOGITS, load.tokens() * size.vocabulary());
        // A weight that is widened or rounded for use is kept for the way back, like an activation.
        long temporary = storage.fourBit() || (!storage.trained().isEmpty() && dtype != Dtype.F32) ? FP32 : 0;
        bytes += temporary * size.layerWeights() / language.layers() * (checkpointing ? 2 : language.layers());
        // A trained head's gradient exists whole before it is added to the sum.
        bytes += storage.trained().contains(Component.LANGUAGE) ? FP32 * size.vocabulary() * language.width() : 0;
        bytes += size.tower()
                .map(tower -> trainsTower
                        ? kept(tower.dimensions(), load.pictureTokens() * tower.patchesPerToken(), checkpointing)
                        : seeing(tower, load))
                .orElse(0L);
        return (long) (bytes * WITH_GAPS);
    }

    /** Reading prompts, and the keys and values of all tokens, which a CPU keeps in fp32. */
    public long sampling(Load prompts, long cachedTokens, Device device) {
        Dimensions language = size.language();
        long perToken = language.cachedPerToken() * (device.isCuda() ? dtype.bytes() : FP32);
        return cachedTokens * perToken
                + oneLayer(language, prompts.tokens())
                + size.tower().map(tower -> seeing(tower, prompts)).orElse(0L);
    }

    private long seeing(VisionConfig tower, Load load) {
        return oneLayer(tower.dimensions(), load.pictureTokens() * tower.patchesPerToken());
    }

    /** With checkpointing, that is each layer's input, and one layer's activations with their gradients. */
    private long kept(Dimensions stack, long tokens, boolean checkpointing) {
        return checkpointing
                ? stack.layers() * tokens * stack.width() * FP32 + 2 * oneLayer(stack, tokens)
                : (stack.layers() + 1) * oneLayer(stack, tokens);
    }

    private long oneLayer(Dimensions stack, long tokens) {
        return tokens
                * (FP32 * ((long) STREAM_COPIES * stack.width() + ATTENTION_COPIES * stack.queryWidth())
                        + (long) FEED_FORWARD_COPIES * stack.feedForwardWidth() * dtype.bytes());
    }

    /** The inputs plus the outputs of every projection, which is an adapter's size for each unit of rank. */
    private static long sidesOfProjections(Dimensions stack) {
        return stack.layers()
                * (7L * stack.width() + 2 * stack.queryWidth() + 2 * stack.keyWidth() + 3L * stack.feedForwardWidth());
    }
}
