package io.querysmith.trainer.openai;

import io.querysmith.engine.model.Tokenizer;
import io.querysmith.engine.sampling.Completion;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A choice's log-probabilities, in one of two shapes. Offsets count the code points of the text before a token. */
sealed interface Logprobs {
    /** A prompt's first token has no step, since nothing predicts it. */
    record Scored(int token, Completion.@Nullable Step step, boolean sampled, int offset) {
        List<Completion.Token> alternatives() {
            return step == null ? List.of() : step.alternatives();
        }
    }

    /** That of OpenAI's text completions. */
    record Legacy(
            List<String> tokens,
            List<Integer> tokenIds,
            List<@Nullable Double> tokenLogprobs,
            List<@Nullable Map<String, Double>> topLogprobs,
            List<Integer> textOffset)
            implements Logprobs {}

    /** That of its chats, with Fireworks' additions. */
    record Content(List<Entry> content) implements Logprobs {}

    record Entry(
            String token,
            double logprob,
            List<Integer> bytes,
            int tokenId,
            int textOffset,
            @Nullable Double samplingLogprob,
            List<Alternative> topLogprobs) {}

    record Alternative(String token, double logprob, int tokenId, List<Integer> bytes) {}

    static Legacy legacy(List<Scored> scores, Tokenizer tokenizer) {
        var all = new Legacy(
                new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        for (Scored score : scores) {
            Map<String, Double> top = new LinkedHashMap<>();
            score.alternatives().forEach(each -> top.putIfAbsent(tokenizer.spell(each.id()), each.logProbability()));
            Completion.Step step = score.step();
            all.tokens().add(tokenizer.spell(score.token()));
            all.tokenIds().add(score.token());
            all.tokenLogprobs().add(step == null ? null : step.chosen().logProbability());
            all.topLogprobs().add(step == null ? null : top);
            all.textOffset().add(score.offset());
        }
        return all;
    }

    static Content content(List<Scored> scores, Tokenizer tokenizer) {
        return new Content(scores.stream().map(score -> entry(score, tokenizer)).toList());
    }

    private static Entry entry(Scored score, Tokenizer tokenizer) {
        Completion.Step step = score.step();
        return new Entry(
                tokenizer.spell(score.token()),
                step == null ? 0 : step.chosen().logProbability(),
                bytesOf(score.token(), tokenizer),
                score.token(),
                score.offset(),
                step != null && score.sampled() ? step.samplingLogProbability() : null,
                score.alternatives().stream()
                        .map(each -> new Alternative(
                                tokenizer.spell(each.id()),
                                each.logProbability(),
                                each.id(),
                                bytesOf(each.id(), tokenizer)))
                        .toList());
    }

    private static List<Integer> bytesOf(int token, Tokenizer tokenizer) {
        byte[] bytes = tokenizer
                .vocabulary()
                .map(vocabulary -> vocabulary.bytesOf(token))
                .filter(own -> own.length > 0)
                .orElseGet(() -> tokenizer.spell(token).getBytes(StandardCharsets.UTF_8));
        return IntStream.range(0, bytes.length)
                .mapToObj(place -> Byte.toUnsignedInt(bytes[place]))
                .toList();
    }
}
