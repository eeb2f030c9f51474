package io.querysmith.trainer.openai;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.engine.model.Tokenizer;
import io.querysmith.engine.sampling.Decoding;
import io.querysmith.engine.sampling.SamplingRequest;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** The body of {@code POST /v1/completions}; {@code top_k} and {@code return_token_ids} are vLLM's additions. */
record CompletionRequest(
        String model,
        JsonNode prompt,
        @Nullable Integer maxTokens,
        @Nullable Double temperature,
        @Nullable Double topP,
        @Nullable Integer topK,
        @JsonProperty("n") @Nullable Integer samples,
        @Nullable Long seed,

        @JsonFormat(with = JsonFormat.Feature.ACCEPT_SINGLE_VALUE_AS_ARRAY) @Nullable
        List<String> stop,

        @Nullable Integer logprobs,
        @Nullable Boolean returnTokenIds) {

    private static final int DEFAULT_MAX_TOKENS = 16;
    private static final int MAX_SAMPLES = 128;
    private static final int MAX_LOGPROBS = 20;

    /** One request for each prompt. */
    List<SamplingRequest> toSamplingRequests(Tokenizer tokenizer) {
        int tokens = requireNonNullElse(maxTokens, DEFAULT_MAX_TOKENS);
        int group = requireNonNullElse(samples, 1);
        int alternatives = requireNonNullElse(logprobs, 0);
        List<String> stops = requireNonNullElse(stop, List.of());
        require(tokens >= 1, "max_tokens", "at least 1");
        require(group >= 1 && group <= MAX_SAMPLES, "n", "from 1 to " + MAX_SAMPLES);
        require(alternatives >= 0 && alternatives <= MAX_LOGPROBS, "logprobs", "from 0 to " + MAX_LOGPROBS);
        require(stops.stream().allMatch(each -> each != null && !each.isEmpty()), "stop", "strings that are not empty");
        Decoding decoding = decoding();
        return Prompts.tokensOf(prompt, tokenizer).stream()
                .map(ids -> new SamplingRequest(ids, group, tokens, decoding, seedOrRandom(), stops, alternatives))
                .toList();
    }

    boolean wantsTokenIds() {
        return requireNonNullElse(returnTokenIds, false);
    }

    private Decoding decoding() {
        double heat = requireNonNullElse(temperature, 1.0);
        double share = requireNonNullElse(topP, 1.0);
        int limit = requireNonNullElse(topK, 0);
        require(heat >= 0 && heat <= 2, "temperature", "from 0 to 2");
        require(share > 0 && share <= 1, "top_p", "above 0 and at most 1");
        require(limit >= -1, "top_k", "positive, or 0 or -1 for no limit");
        return new Decoding(heat, Math.max(0, limit), share);
    }

    private long seedOrRandom() {
        return seed == null ? ThreadLocalRandom.current().nextLong() : seed;
    }

    private static void require(boolean met, String param, String requirement) {
        if (!met) {
            throw BadRequest.invalid(param, requirement);
        }
    }
}
