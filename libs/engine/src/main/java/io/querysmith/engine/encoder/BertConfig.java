package io.querysmith.engine.encoder;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.engine.ModelException;
import io.querysmith.engine.blocks.Dimensions;
import io.querysmith.engine.files.JsonFile;
import java.nio.file.Path;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The {@code config.json} of BERT, or of a relative that differs in names and in how it counts positions. */
record BertConfig(
        @JsonProperty(required = true) String modelType,
        @JsonProperty(required = true) int vocabSize,
        @JsonProperty(required = true) @JsonAlias("dim") int hiddenSize,

        @JsonProperty(required = true) @JsonAlias("n_layers")
        int numHiddenLayers,

        @JsonProperty(required = true) @JsonAlias("n_heads") int numAttentionHeads,

        @JsonProperty(required = true) @JsonAlias("hidden_dim")
        int intermediateSize,

        @JsonProperty(required = true) int maxPositionEmbeddings,
        @JsonAlias("activation") @Nullable String hiddenAct,
        @Nullable Integer typeVocabSize,
        @Nullable Integer padTokenId,
        @Nullable Double layerNormEps,
        @Nullable String positionEmbeddingType,
        boolean isDecoder) {
    private static final String DISTILLED = "distilbert";
    private static final Set<String> ROBERTAS = Set.of("roberta", "xlm-roberta");
    private static final Set<String> TANH_GELUS = Set.of("gelu_new", "gelu_pytorch_tanh");

    static BertConfig read(Path file) {
        JsonNode given = JsonFile.read(file, JsonNode.class);
        String type = given.path("model_type").asText("unnamed");
        if (!type.equals("bert") && !type.equals(DISTILLED) && !ROBERTAS.contains(type)) {
            throw new ModelException(("%s describes the architecture '%s', which is no encoder of the BERT family."
                            + " Use a BERT, DistilBERT or RoBERTa model, such as sentence-transformers/all-MiniLM-L6-v2.")
                    .formatted(file, type));
        }
        BertConfig config = JsonFile.read(file, BertConfig.class);
        config.dimensions();
        require(!given.hasNonNull("quantization_config"), "a quantization_config");
        require(!config.isDecoder, "is_decoder");
        require(
                config.activation().equals("gelu") || config.approximatesGelu(),
                "the activation " + config.activation());
        require(requireNonNullElse(config.positionEmbeddingType, "absolute").equals("absolute"), "relative positions");
        return config;
    }

    Dimensions dimensions() {
        return Dimensions.ofEvenHeads(numHiddenLayers, hiddenSize, numAttentionHeads, intermediateSize);
    }

    boolean isDistilled() {
        return modelType.equals(DISTILLED);
    }

    /** What the names of its tensors begin with, if it was saved with a head. */
    String path() {
        return ROBERTAS.contains(modelType) ? "roberta." : modelType + ".";
    }

    /** RoBERTa counts on from its padding token. */
    int firstPosition() {
        return ROBERTAS.contains(modelType) ? requireNonNullElse(padTokenId, 1) + 1 : 0;
    }

    int contextLength() {
        return maxPositionEmbeddings - firstPosition();
    }

    int segments() {
        return requireNonNullElse(typeVocabSize, 2);
    }

    double epsilon() {
        return requireNonNullElse(layerNormEps, 1e-12);
    }

    boolean approximatesGelu() {
        return TANH_GELUS.contains(activation());
    }

    private String activation() {
        return requireNonNullElse(hiddenAct, "gelu");
    }

    private static void require(boolean supported, String setting) {
        if (!supported) {
            throw ModelException.unsupported(setting);
        }
    }
}
