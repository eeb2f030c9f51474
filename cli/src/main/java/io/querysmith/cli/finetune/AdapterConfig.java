package io.querysmith.cli.finetune;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.core.JsonProcessingException;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.json.JsonProblems;
import io.querysmith.contracts.topic.Checkpoint;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** What the commands need of PEFT's configuration. */
record AdapterConfig(
        @JsonProperty("r") int rank,
        double loraAlpha,
        @JsonProperty(Checkpoint.BASE_MODEL_KEY) @Nullable String baseModel) {
    static AdapterConfig of(Path adapter) throws IOException {
        Adapters.requireAdapter(adapter);
        Path file = adapter.resolve(Checkpoint.ADAPTER_CONFIG);
        try {
            return Json.mapper().readValue(file.toFile(), AdapterConfig.class);
        } catch (JsonProcessingException e) {
            throw new InvalidInputException("In " + file + ", " + JsonProblems.describe(e) + ".", e);
        }
    }
}
