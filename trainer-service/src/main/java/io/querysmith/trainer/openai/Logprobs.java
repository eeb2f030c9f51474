package io.querysmith.trainer.openai;

import io.querysmith.engine.model.Tokenizer;
import io.querysmith.engine.sampling.Completion;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A choice's log-probabilities, in the shape of OpenAI's completions. Offsets count from the completion's start. */
record Logprobs(
        List<String> tokens,
        List<Double> tokenLogprobs,
        List<Map<String, Double>> topLogprobs,
        List<Integer> textOffset) {

    static Logprobs of(Completion completion, Tokenizer tokenizer) {
        List<String> tokens =
                completion.tokenIds().stream().map(tokenizer::spell).toList();
        List<Integer> offsets = new ArrayList<>();
        int offset = 0;
        for (String token : tokens) {
            offsets.add(offset);
            offset += token.codePointCount(0, token.length());
        }
        return new Logprobs(
                tokens,
                completion.steps().stream()
                        .map(step -> step.chosen().logProbability())
                        .toList(),
                completion.steps().stream()
                        .map(step -> likeliestAndChosen(step, tokenizer))
                        .toList(),
                offsets);
    }

    private static Map<String, Double> likeliestAndChosen(Completion.Step step, Tokenizer tokenizer) {
        Map<String, Double> top = new LinkedHashMap<>();
        Stream.concat(step.alternatives().stream(), Stream.of(step.chosen()))
                .forEach(token -> top.putIfAbsent(tokenizer.spell(token.id()), token.logProbability()));
        return top;
    }
}
