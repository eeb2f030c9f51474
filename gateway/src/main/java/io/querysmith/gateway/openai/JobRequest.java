package io.querysmith.gateway.openai;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The body that creates a job. {@code hyperparameters} is where older callers put those of {@code method}. */
@JsonIgnoreProperties(ignoreUnknown = true)
record JobRequest(
        String model,
        String trainingFile,
        @Nullable String validationFile,
        @Nullable String suffix,
        @Nullable Long seed,
        @Nullable Map<String, String> metadata,
        @Nullable Method method,
        @Nullable JsonNode hyperparameters,
        @Nullable List<JsonNode> integrations) {

    /** Of its parts, the one that {@code type} names applies. */
    @JsonIgnoreProperties(ignoreUnknown = true)
    record Method(
            String type,
            @Nullable Part supervised,
            @Nullable Part dpo) {}

    @JsonIgnoreProperties(ignoreUnknown = true)
    record Part(@Nullable JsonNode hyperparameters) {}
}
