package io.querysmith.engine.model;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.querysmith.engine.blocks.Dimensions;
import io.querysmith.engine.blocks.Weights;
import io.querysmith.engine.vision.Vision;
import io.querysmith.engine.vision.VisionConfig;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The {@code config.json} of Qwen3-VL, Instruct and Thinking. */
record Qwen3VlConfig(
        @JsonProperty(required = true) LlamaConfig textConfig,
        @JsonProperty(required = true) VisionConfig visionConfig,
        @JsonProperty(required = true) int imageTokenId,
        boolean tieWordEmbeddings)
        implements Architecture {

    @Override
    public Dimensions dimensions() {
        return textConfig.dimensions();
    }

    @Override
    public int vocabSize() {
        return textConfig.vocabSize();
    }

    @Override
    public int contextLength() {
        return textConfig.contextLength();
    }

    @Override
    public @Nullable List<Integer> eosTokenId() {
        return textConfig.eosTokenId();
    }

    @Override
    public Optional<VisionConfig> tower() {
        return Optional.of(visionConfig);
    }

    @Override
    public void check() {
        textConfig.check();
        Architecture.require(textConfig.rope().mropeSection() != null, "no mrope_section");
        Architecture.require(
                visionConfig.outHiddenSize() == textConfig.hiddenSize(), "an out_hidden_size unlike its hidden_size");
        Architecture.require(visionConfig.dimensions().headSize() % 4 == 0, "tower heads whose size 4 does not divide");
        Architecture.require(
                visionConfig.deepstackVisualIndexes().size() < textConfig.numHiddenLayers(),
                "as many deepstack_visual_indexes as layers");
    }

    @Override
    public Decoder load(Path folder, Weights weights) {
        boolean tied = requireNonNullElse(textConfig.tieWordEmbeddings(), tieWordEmbeddings);
        return new Qwen3Vl(
                new Llama(textConfig, "model.language_model.", tied, weights),
                new Vision(folder, visionConfig, imageTokenId, weights));
    }
}
