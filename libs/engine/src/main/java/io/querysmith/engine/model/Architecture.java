package io.querysmith.engine.model;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.engine.ModelException;
import io.querysmith.engine.blocks.Dimensions;
import io.querysmith.engine.blocks.Weights;
import io.querysmith.engine.files.JsonFile;
import io.querysmith.engine.vision.VisionConfig;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A model family with the sizes that one {@code config.json} gives it. */
sealed interface Architecture permits Gpt2Config, LlamaConfig, Qwen3VlConfig {
    Dimensions dimensions();

    int vocabSize();

    int contextLength();

    @Nullable
    List<Integer> eosTokenId();

    default Optional<VisionConfig> tower() {
        return Optional.empty();
    }

    /** Refuses settings that would load, and then compute something other than transformers does. */
    void check();

    Decoder load(Path folder, Weights weights);

    static Architecture read(Path configFile) {
        JsonNode config = JsonFile.read(configFile, JsonNode.class);
        String type = config.path("model_type").asText("unnamed");
        Class<? extends Architecture> family = switch (type) {
            case "gpt2" -> Gpt2Config.class;
            case "llama", "qwen2", "qwen3" -> LlamaConfig.class;
            case "qwen3_vl" -> Qwen3VlConfig.class;
            default ->
                throw new ModelException(("%s describes the architecture '%s', which is not supported."
                                + " Use a Qwen3, Qwen3-VL, Qwen2.5, Llama or GPT-2 model.")
                        .formatted(configFile, type));
        };
        if (config.hasNonNull("quantization_config")) {
            throw new ModelException(("%s has a quantization_config, and quantised files are not supported."
                            + " Use the original weights, which QLoRA turns into 4 bits as it loads them.")
                    .formatted(configFile));
        }
        Architecture architecture = JsonFile.read(configFile, family);
        architecture.dimensions();
        architecture.check();
        return architecture;
    }

    static void require(boolean supported, String setting) {
        if (!supported) {
            throw ModelException.unsupported(setting);
        }
    }
}
