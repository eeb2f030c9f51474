package io.querysmith.trainer.openai;

import static java.util.Objects.requireNonNullElse;

import io.querysmith.engine.model.GenerationDefaults;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.sampling.Decoding;
import io.querysmith.engine.sampling.SamplingRequest;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What text and chat completions both take. {@code top_k}, {@code repetition_penalty} and token ids are vLLM's. */
interface SamplingOptions {
    int MAX_SAMPLES = 128;

    @Nullable
    Double temperature();

    @Nullable
    Double topP();

    @Nullable
    Integer topK();

    @Nullable
    Double repetitionPenalty();

    @Nullable
    Integer samples();

    @Nullable
    Long seed();

    @Nullable
    List<String> stop();

    @Nullable
    Boolean returnTokenIds();

    default boolean wantsTokenIds() {
        return requireNonNullElse(returnTokenIds(), false);
    }

    default SamplingRequest toRequest(
            LanguageModel model, List<Integer> prompt, int maxTokens, List<String> ownStops, int alternatives) {
        int group = requireNonNullElse(samples(), 1);
        List<String> stops = requireNonNullElse(stop(), List.of());
        BadRequest.require(maxTokens >= 1, "max_tokens", "at least 1");
        BadRequest.require(group >= 1 && group <= MAX_SAMPLES, "n", "from 1 to " + MAX_SAMPLES);
        BadRequest.require(
                stops.stream().allMatch(each -> each != null && !each.isEmpty()), "stop", "strings that are not empty");
        return new SamplingRequest(
                prompt,
                group,
                maxTokens,
                decoding(model.generationDefaults()),
                requireNonNullElse(seed(), ThreadLocalRandom.current().nextLong()),
                Stream.concat(stops.stream(), ownStops.stream()).toList(),
                alternatives);
    }

    /** What the request leaves out is as the model's makers would have it, or else neutral. */
    private Decoding decoding(GenerationDefaults defaults) {
        double heat = requireNonNullElse(temperature(), requireNonNullElse(defaults.temperature(), 1.0));
        double share = requireNonNullElse(topP(), requireNonNullElse(defaults.topP(), 1.0));
        int limit = requireNonNullElse(topK(), requireNonNullElse(defaults.topK(), 0));
        double penalty = requireNonNullElse(repetitionPenalty(), requireNonNullElse(defaults.repetitionPenalty(), 1.0));
        BadRequest.require(heat >= 0 && heat <= 2, "temperature", "from 0 to 2");
        BadRequest.require(share > 0 && share <= 1, "top_p", "above 0 and at most 1");
        BadRequest.require(limit >= -1, "top_k", "positive, or 0 or -1 for no limit");
        BadRequest.require(penalty >= 0.1 && penalty <= 10, "repetition_penalty", "from 0.1 to 10");
        return new Decoding(heat, Math.max(0, limit), share, penalty);
    }
}
