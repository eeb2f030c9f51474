package io.querysmith.gateway.openai;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A request with every choice made, which is what a job echoes. */
record AcceptedRequest(
        String model,
        String trainingFile,
        @Nullable String validationFile,
        @Nullable String suffix,
        long seed,
        @Nullable Map<String, String> metadata,
        Knobs hyperparameters) {

    /** OpenAI's hyper-parameters. {@code beta} is present for DPO alone. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Knobs(
            @JsonProperty("n_epochs") int epochs,
            int batchSize,
            double learningRateMultiplier,
            @Nullable Double beta) {}
}
