package io.querysmith.trainer.openai;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.sampling.SamplingRequest;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The body of {@code POST /v1/completions}. */
record CompletionRequest(
        String model,
        JsonNode prompt,
        @Nullable Integer maxTokens,
        @Nullable Double temperature,
        @Nullable Double topP,
        @Nullable Integer topK,
        @Nullable Double repetitionPenalty,
        @JsonProperty("n") @Nullable Integer samples,
        @Nullable Long seed,

        @JsonFormat(with = JsonFormat.Feature.ACCEPT_SINGLE_VALUE_AS_ARRAY) @Nullable
        List<String> stop,

        @Nullable Integer logprobs,
        @Nullable Boolean returnTokenIds)
        implements SamplingOptions {
    private static final int DEFAULT_MAX_TOKENS = 16;
    private static final int MAX_LOGPROBS = 20;

    /** One request for each prompt. */
    List<SamplingRequest> toSamplingRequests(LanguageModel base) {
        int alternatives = requireNonNullElse(logprobs, 0);
        BadRequest.require(alternatives >= 0 && alternatives <= MAX_LOGPROBS, "logprobs", "from 0 to " + MAX_LOGPROBS);
        return Prompts.tokensOf(prompt, base.tokenizer()).stream()
                .map(ids -> toRequest(
                        base, ids, requireNonNullElse(maxTokens, DEFAULT_MAX_TOKENS), List.of(), alternatives))
                .toList();
    }
}
