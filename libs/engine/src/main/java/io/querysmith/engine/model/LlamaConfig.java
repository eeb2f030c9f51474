package io.querysmith.engine.model;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.querysmith.engine.blocks.Dimensions;
import io.querysmith.engine.blocks.Rotary;
import io.querysmith.engine.blocks.Weights;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The {@code config.json} of Llama, Qwen2 and Qwen3, and the {@code text_config} of Qwen3-VL. They differ in which
 * projections have a bias, and in whether queries and keys are normalised.
 *
 * @param ropeParameters holds what transformers 4 kept in {@code rope_theta} and {@code rope_scaling}
 */
record LlamaConfig(
        @Nullable String modelType,
        @JsonProperty(required = true) int hiddenSize,
        @JsonProperty(required = true) int intermediateSize,
        @JsonProperty(required = true) int numHiddenLayers,
        @JsonProperty(required = true) int numAttentionHeads,
        @Nullable Integer numKeyValueHeads,
        @Nullable Integer headDim,
        @JsonProperty(required = true) int vocabSize,
        @JsonProperty(required = true) int maxPositionEmbeddings,
        @JsonProperty(required = true) double rmsNormEps,
        @JsonProperty(required = true) String hiddenAct,
        boolean attentionBias,
        boolean mlpBias,
        boolean useSlidingWindow,
        @Nullable Double partialRotaryFactor,
        @Nullable Double ropeTheta,
        @Nullable Rope ropeScaling,
        @Nullable Rope ropeParameters,
        @Nullable Boolean tieWordEmbeddings,
        @Nullable List<Integer> eosTokenId)
        implements Architecture {

    private static final double USUAL_ROTARY_BASE = 10_000;
    private static final int QWEN3_HEAD_SIZE = 128;

    @Override
    public Dimensions dimensions() {
        int usualHeadSize = normalisesHeads() ? QWEN3_HEAD_SIZE : hiddenSize / Math.max(1, numAttentionHeads);
        return new Dimensions(
                numHiddenLayers,
                hiddenSize,
                numAttentionHeads,
                requireNonNullElse(numKeyValueHeads, numAttentionHeads),
                requireNonNullElse(headDim, usualHeadSize),
                intermediateSize);
    }

    @Override
    public int contextLength() {
        return rope().contextLength(maxPositionEmbeddings);
    }

    boolean normalisesHeads() {
        return !"llama".equals(modelType) && !"qwen2".equals(modelType);
    }

    boolean biasesHeads() {
        return attentionBias || "qwen2".equals(modelType);
    }

    Rotary rotary() {
        double base = requireNonNullElse(rope().ropeTheta(), requireNonNullElse(ropeTheta, USUAL_ROTARY_BASE));
        return rope().rotary(base, dimensions().headSize() / 2, maxPositionEmbeddings);
    }

    @Override
    public void check() {
        Architecture.require(hiddenAct.equals("silu"), "hidden_act " + hiddenAct);
        Architecture.require(!useSlidingWindow, "use_sliding_window");
        Architecture.require(requireNonNullElse(partialRotaryFactor, 1.0) == 1, "partial_rotary_factor");
        Architecture.require(dimensions().headSize() % 2 == 0, "an odd head_dim");
        rope().check();
    }

    @Override
    public Decoder load(Path folder, Weights weights) {
        return new Llama(this, "model.", requireNonNullElse(tieWordEmbeddings, false), weights);
    }

    Rope rope() {
        return requireNonNullElse(ropeScaling, requireNonNullElse(ropeParameters, Rope.PLAIN));
    }
}
