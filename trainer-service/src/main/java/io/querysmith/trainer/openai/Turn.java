package io.querysmith.trainer.openai;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.engine.chat.CallSyntax;
import io.querysmith.engine.chat.ReplyParser;
import io.querysmith.engine.model.Passage;
import io.querysmith.engine.sampling.Guide;
import io.querysmith.engine.sampling.SamplingRequest;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** One prompt of a request, ready for the model. */
record Turn(Posed prompt, Steering steering, Reading reading) {
    /**
     * What the model reads.
     *
     * @param given the text or the token ids that the passage was made of
     * @param framing how many tokens the tokenizer has put before a text
     */
    record Posed(Passage passage, JsonNode given, int framing) {}

    /**
     * How a reply is made to take its form. The opening is given to the model with the prompt, but counts as part of
     * the reply, so that training on the token ids teaches all of it.
     *
     * @param shaped whether the answer has to follow a rule
     */
    record Steering(String opening, List<Integer> openingTokens, Supplier<Guide> guide, boolean shaped) {
        static final Steering NONE = new Steering("", List.of(), SamplingRequest.UNGUIDED, false);
    }

    /**
     * How the reply is taken apart.
     *
     * @param stops what ends the reply, beside the request's own stop strings
     * @param legacyCalls whether the request offered {@code functions}, and so expects a {@code function_call}
     */
    record Reading(Supplier<ReplyParser> parser, List<String> stops, int mostCalls, boolean legacyCalls) {
        static final Reading PLAIN =
                new Reading(() -> new ReplyParser(ReplyParser.Thinking.NEVER, CallSyntax.NONE), List.of(), 0, false);
    }

    /** All that the model reads before it writes. */
    Passage begun() {
        Passage passage = prompt.passage();
        return new Passage(
                Stream.concat(passage.tokens().stream(), steering.openingTokens().stream())
                        .toList(),
                passage.pictures());
    }
}
