package io.querysmith.engine.model;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.querysmith.engine.blocks.Dimensions;
import io.querysmith.engine.blocks.Weights;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** GPT-2's {@code config.json}. The optional keys are those that older files leave out. */
record Gpt2Config(
        @JsonProperty(value = "n_embd", required = true) int width,
        @JsonProperty(value = "n_layer", required = true) int layers,
        @JsonProperty(value = "n_head", required = true) int heads,

        @JsonProperty(value = "n_positions", required = true)
        int contextLength,

        @JsonProperty("n_inner") @Nullable Integer innerWidth,
        @JsonProperty(required = true) int vocabSize,
        @Nullable List<Integer> eosTokenId,
        @JsonProperty(required = true) double layerNormEpsilon,
        @JsonProperty(required = true) String activationFunction,
        @Nullable Boolean scaleAttnWeights,
        boolean scaleAttnByInverseLayerIdx,
        @Nullable Boolean tieWordEmbeddings)
        implements Architecture {

    private static final Set<String> TANH_GELU_NAMES = Set.of("gelu_new", "gelu_pytorch_tanh", "gelu_fast");

    @Override
    public Dimensions dimensions() {
        return Dimensions.ofEvenHeads(layers, width, heads, requireNonNullElse(innerWidth, 4 * width));
    }

    boolean tiesEmbeddings() {
        return requireNonNullElse(tieWordEmbeddings, true);
    }

    @Override
    public void check() {
        Architecture.require(TANH_GELU_NAMES.contains(activationFunction), "activation_function " + activationFunction);
        Architecture.require(requireNonNullElse(scaleAttnWeights, true), "scale_attn_weights turned off");
        Architecture.require(!scaleAttnByInverseLayerIdx, "scale_attn_by_inverse_layer_idx");
    }

    @Override
    public Decoder load(Path folder, Weights weights) {
        return new Gpt2(this, weights);
    }
}
