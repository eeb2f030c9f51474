package io.querysmith.trainer.openai;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.engine.model.GenerationDefaults;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.sampling.Decoding;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The fields of a request that decide how each token is chosen. */
@JsonIgnoreProperties(ignoreUnknown = true)
record DecodingOptions(
        @Nullable Double temperature,
        @Nullable Integer topK,
        @Nullable Double topP,
        @Nullable Double minP,
        @Nullable Double typicalP,
        @Nullable Double repetitionPenalty,
        @Nullable Double frequencyPenalty,
        @Nullable Double presencePenalty,
        @Nullable JsonNode logitBias,
        @Nullable Double mirostatTarget,
        @Nullable Double mirostatLr) {
    private static final int MOST_BIAS = 200;
    private static final double USUAL_MIROSTAT_RATE = 0.1;

    /** What the request leaves out is as the model's makers would have it, or else neutral. */
    Decoding toDecoding(LanguageModel model) {
        GenerationDefaults own = model.generationDefaults();
        int limit = requireNonNullElse(topK, requireNonNullElse(own.topK(), 0));
        BadRequest.require(limit >= -1, "top_k", "positive, or 0 or -1 for no limit");
        return new Decoding(
                new Decoding.Penalties(
                        within(
                                "repetition_penalty",
                                repetitionPenalty,
                                requireNonNullElse(own.repetitionPenalty(), 1.0),
                                0,
                                2),
                        within("frequency_penalty", frequencyPenalty, 0, -2, 2),
                        within("presence_penalty", presencePenalty, 0, -2, 2),
                        bias(model.size().vocabulary())),
                within("temperature", temperature, requireNonNullElse(own.temperature(), 1.0), 0, 2),
                new Decoding.Filters(
                        Math.max(0, limit),
                        within("top_p", topP, requireNonNullElse(own.topP(), 1.0), 0, 1),
                        within("min_p", minP, 0, 0, 1),
                        within("typical_p", typicalP, 1, 0, 1)),
                mirostat());
    }

    private Optional<Decoding.Mirostat> mirostat() {
        double rate = within("mirostat_lr", mirostatLr, USUAL_MIROSTAT_RATE, 0, 10);
        return Optional.ofNullable(mirostatTarget)
                .map(target -> new Decoding.Mirostat(within("mirostat_target", target, 0, 0, 100), rate));
    }

    private Map<Integer, Double> bias(int vocabulary) {
        Map<Integer, Double> byToken = new HashMap<>();
        if (logitBias != null) {
            BadRequest.require(logitBias.isObject(), "logit_bias", "an object of token ids and numbers");
            logitBias.forEachEntry((token, bias) -> {
                BadRequest.require(
                        token.matches("\\d{1,9}") && Integer.parseInt(token) < vocabulary,
                        "logit_bias",
                        "keyed by token ids below " + vocabulary);
                double given = bias.isNumber() ? bias.asDouble() : Double.NaN;
                byToken.put(Integer.valueOf(token), within("logit_bias", given, 0, -MOST_BIAS, MOST_BIAS));
            });
        }
        return byToken;
    }

    private static double within(String param, @Nullable Double given, double otherwise, int least, int most) {
        BadRequest.require(
                given == null || (given >= least && given <= most), param, "from %d to %d".formatted(least, most));
        return requireNonNullElse(given, otherwise);
    }
}
