package io.querysmith.engine.model;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.engine.ModelException;
import io.querysmith.engine.files.JsonFile;
import io.querysmith.engine.files.Safetensors;
import io.querysmith.engine.tensor.Dtype;
import io.querysmith.engine.tensor.Scope;
import java.nio.file.Path;

/** A model family with the sizes that one {@code config.json} gives it. */
sealed interface Architecture permits Gpt2Config {

    Decoder load(Scope scope, Safetensors weights, Dtype dtype);

    static Architecture read(Path configFile) {
        String type =
                JsonFile.read(configFile, JsonNode.class).path("model_type").asText("unnamed");
        return switch (type) {
            case "gpt2" -> JsonFile.read(configFile, Gpt2Config.class);
            default ->
                throw new ModelException(
                        "%s describes the architecture '%s', which is not supported. Use a GPT-2 model, such as distilbert/distilgpt2."
                                .formatted(configFile, type));
        };
    }
}
