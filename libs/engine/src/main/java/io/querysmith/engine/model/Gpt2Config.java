package io.querysmith.engine.model;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.querysmith.engine.ModelException;
import io.querysmith.engine.files.Safetensors;
import io.querysmith.engine.tensor.Dtype;
import io.querysmith.engine.tensor.Scope;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** GPT-2's {@code config.json}. The optional keys are those that older files leave out. */
record Gpt2Config(
        @JsonProperty(value = "n_embd", required = true) int width,
        @JsonProperty(value = "n_layer", required = true) int layers,
        @JsonProperty(value = "n_head", required = true) int heads,

        @JsonProperty(value = "n_positions", required = true)
        int positions,

        @JsonProperty("n_inner") @Nullable Integer innerWidth,
        @JsonProperty(required = true) int vocabSize,
        @JsonProperty(required = true) int eosTokenId,
        @JsonProperty(required = true) double layerNormEpsilon,
        @JsonProperty(required = true) String activationFunction,
        @Nullable Boolean scaleAttnWeights,
        boolean scaleAttnByInverseLayerIdx,
        @Nullable Boolean tieWordEmbeddings)
        implements Architecture {

    private static final Set<String> TANH_GELU_NAMES = Set.of("gelu_new", "gelu_pytorch_tanh", "gelu_fast");

    int feedForwardWidth() {
        return Objects.requireNonNullElse(innerWidth, 4 * width);
    }

    boolean tiesEmbeddings() {
        return Objects.requireNonNullElse(tieWordEmbeddings, true);
    }

    @Override
    public Decoder load(Scope scope, Safetensors weights, Dtype dtype) {
        require(TANH_GELU_NAMES.contains(activationFunction), "activation_function " + activationFunction);
        require(Objects.requireNonNullElse(scaleAttnWeights, true), "scale_attn_weights turned off");
        require(!scaleAttnByInverseLayerIdx, "scale_attn_by_inverse_layer_idx");
        require(layers > 0, "no layers");
        require(heads > 0 && width % heads == 0, "an n_head that does not divide n_embd");
        require(eosTokenId >= 0 && eosTokenId < vocabSize, "an eos_token_id outside its vocabulary");
        return new Gpt2(this, new Gpt2Weights(scope, weights, this, dtype));
    }

    private static void require(boolean supported, String setting) {
        if (!supported) {
            throw new ModelException("A GPT-2 model with %s is not supported. Use one with the standard config.json."
                    .formatted(setting));
        }
    }
}
