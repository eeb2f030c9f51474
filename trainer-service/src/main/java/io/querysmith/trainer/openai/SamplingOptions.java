package io.querysmith.trainer.openai;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import io.querysmith.engine.chat.AnswerLimit;
import io.querysmith.engine.chat.ReplyParser;
import io.querysmith.engine.sampling.Limit;
import io.querysmith.engine.sampling.SamplingRequest;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The fields of a request that decide how many completions there are, and when each ends. */
@JsonIgnoreProperties(ignoreUnknown = true)
record SamplingOptions(
        String model,
        @JsonProperty("n") @Nullable Integer samples,
        @Nullable Long seed,
        @Nullable Integer maxTokens,
        @Nullable Integer maxCompletionTokens,
        @Nullable Integer maxAnswerTokens,
        @Nullable Overflow contextLengthExceededBehavior,

        @JsonFormat(with = JsonFormat.Feature.ACCEPT_SINGLE_VALUE_AS_ARRAY) @Nullable
        List<String> stop,

        @JsonSetter(contentNulls = Nulls.FAIL) @Nullable Set<Integer> stopTokenIds,
        @Nullable Boolean ignoreEos) {
    private static final int MOST_SAMPLES = 128;
    private static final int MOST_CHOICES = 1024;
    private static final int MOST_STOPS = 16;
    private static final int LONGEST_STOP = 256;

    /** What is done if the prompt and {@code max_tokens} do not fit in the context. */
    enum Overflow {
        TRUNCATE,
        ERROR
    }

    /** What holds where a request says nothing. */
    record Defaults(int maxTokens, Overflow overflow) {
        /** As at Fireworks. */
        static final Defaults PUBLIC = new Defaults(2000, Overflow.TRUNCATE);

        /** An agent must hear that its context is full. */
        static final Defaults FOR_SERVICES = new Defaults(Integer.MAX_VALUE, Overflow.ERROR);
    }

    int samplesOfEach(int prompts) {
        int group = requireNonNullElse(samples, 1);
        int most = Math.min(MOST_SAMPLES, MOST_CHOICES / prompts);
        BadRequest.require(group >= 1 && group <= most, "n", "from 1 to " + most);
        return group;
    }

    long seedOrRandom() {
        return requireNonNullElse(seed, ThreadLocalRandom.current().nextLong());
    }

    /** {@code mayBeEmpty} is for a request that has something else to answer with. */
    SamplingRequest.Ending ending(Turn turn, int contextLength, Defaults defaults, boolean mayBeEmpty) {
        BadRequest.require(
                maxTokens == null || maxCompletionTokens == null,
                "max_tokens",
                "left out if 'max_completion_tokens' is given");
        Integer given = maxTokens == null ? maxCompletionTokens : maxTokens;
        int opening = turn.steering().openingTokens().size();
        int least = mayBeEmpty ? opening : opening + 1;
        int wanted = requireNonNullElse(given, maxAnswerTokens == null ? defaults.maxTokens() : Integer.MAX_VALUE);
        BadRequest.require(wanted >= least, "max_tokens", "at least " + least);
        boolean lowered = given == null
                || requireNonNullElse(contextLengthExceededBehavior, defaults.overflow()) == Overflow.TRUNCATE;
        int room =
                Math.max(least, contextLength - turn.prompt().passage().tokens().size());
        boolean endless = requireNonNullElse(ignoreEos, false);
        BadRequest.require(!(endless && turn.steering().shaped()), "ignore_eos", "false for a reply whose form is set");
        List<String> stops = Stream.concat(stops().stream(), endless ? Stream.empty() : turn.reading().stops().stream())
                .toList();
        return new SamplingRequest.Ending(
                (lowered ? Math.min(wanted, room) : wanted) - opening,
                stops,
                !endless,
                requireNonNullElse(stopTokenIds, Set.of()),
                answerLimit(turn));
    }

    private Supplier<Limit> answerLimit(Turn turn) {
        if (maxAnswerTokens == null) {
            return () -> Limit.NONE;
        }
        int most = maxAnswerTokens;
        BadRequest.require(most >= 1, "max_answer_tokens", "at least 1");
        return () -> {
            ReplyParser parser = turn.reading().parser().get();
            parser.accept(turn.steering().opening());
            return new AnswerLimit(parser, most);
        };
    }

    private List<String> stops() {
        List<String> stops = requireNonNullElse(stop, List.of());
        BadRequest.require(
                stops.size() <= MOST_STOPS
                        && stops.stream()
                                .allMatch(each -> each != null && !each.isEmpty() && each.length() <= LONGEST_STOP),
                "stop",
                "at most %d strings, each of 1 to %d characters".formatted(MOST_STOPS, LONGEST_STOP));
        return stops;
    }
}
