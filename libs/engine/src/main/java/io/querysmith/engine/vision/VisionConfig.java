package io.querysmith.engine.vision;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.querysmith.engine.blocks.Dimensions;
import java.util.List;
import java.util.Set;

/**
 * The {@code vision_config} of Qwen3-VL.
 *
 * @param spatialMergeSize the side, in patches, of the square that becomes one token
 * @param deepstackVisualIndexes the tower's layers whose outputs are added to the language model's first layers
 */
public record VisionConfig(
        @JsonProperty(required = true) int depth,
        @JsonProperty(required = true) int hiddenSize,
        @JsonProperty(required = true) int intermediateSize,
        @JsonProperty(required = true) int numHeads,
        @JsonProperty(required = true) String hiddenAct,
        @JsonProperty(required = true) int patchSize,
        @JsonProperty(required = true) int temporalPatchSize,
        @JsonProperty(required = true) int spatialMergeSize,
        @JsonProperty(required = true) int outHiddenSize,
        @JsonProperty(required = true) int numPositionEmbeddings,
        @JsonProperty(required = true) List<Integer> deepstackVisualIndexes) {
    static final double EPSILON = 1e-6;
    static final String PATH = "model.visual.";

    public VisionConfig {
        if (!Set.of("gelu", "gelu_pytorch_tanh").contains(hiddenAct)) {
            throw new IllegalArgumentException("the tower's hidden_act %s is not supported".formatted(hiddenAct));
        }
        if (deepstackVisualIndexes.stream().anyMatch(layer -> layer < 0 || layer >= depth)) {
            throw new IllegalArgumentException("deepstack_visual_indexes names a layer that the tower lacks");
        }
    }

    public Dimensions dimensions() {
        return Dimensions.ofEvenHeads(depth, hiddenSize, numHeads, intermediateSize);
    }

    public int patchesPerToken() {
        return spatialMergeSize * spatialMergeSize;
    }

    /** The side of a token, in pixels. */
    int cell() {
        return patchSize * spatialMergeSize;
    }
}
