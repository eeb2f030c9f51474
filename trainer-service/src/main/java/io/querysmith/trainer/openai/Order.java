package io.querysmith.trainer.openai;

import io.querysmith.engine.grammar.GrammarException;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.model.Tokenizer;
import io.querysmith.engine.sampling.Decoding;
import io.querysmith.engine.sampling.Sampler;
import io.querysmith.engine.sampling.SamplingRequest;
import io.querysmith.trainer.chat.ImageUrls;
import java.util.ArrayList;
import java.util.List;

/**
 * A request that has been read and checked.
 *
 * @param requests one for each turn
 */
record Order(
        Route route,
        String modelAsAsked,
        Tokenizer tokenizer,
        List<Turn> turns,
        List<SamplingRequest> requests,
        ReportOptions report) {

    static Order of(
            Route route,
            RequestBody body,
            SamplingOptions sampling,
            LanguageModel base,
            SamplingOptions.Defaults defaults,
            ImageUrls imageUrls) {

        ReportOptions report = body.as(ReportOptions.class);
        Decoding decoding = body.as(DecodingOptions.class).toDecoding(base);
        try {
            List<Turn> turns = route == Route.TEXT
                    ? body.as(CompletionRequest.class).toTurns(base, imageUrls)
                    : List.of(body.as(ChatRequest.class).toTurn(base, imageUrls, body.as(ReasoningOptions.class)));
            List<SamplingRequest> requests = new ArrayList<>();
            for (Turn turn : turns) {
                int echoed = report.echoed(turn.prompt());
                requests.add(new SamplingRequest(
                        turn.begun(),
                        sampling.samplesOfEach(turns.size()),
                        sampling.ending(turn, base.contextLength(), defaults, echoed > 0),
                        decoding,
                        sampling.seedOrRandom(),
                        turn.steering().guide(),
                        report.alternatives(),
                        report.wantsLogprobs()
                                ? echoed + turn.steering().openingTokens().size()
                                : 0));
            }
            requests.forEach(request -> Sampler.check(base, request));
            return new Order(route, sampling.model(), base.tokenizer(), turns, requests, report);
        } catch (IllegalArgumentException e) {
            throw BadRequest.ofPrompt(e instanceof GrammarException ? "response_format" : route.promptField, e);
        }
    }

    /** The choices are the first prompt's, then the second's, and so on. */
    int indexOf(int request, int sample) {
        return request * requests.getFirst().samples() + sample;
    }

    int promptTokens() {
        return turns.stream()
                .mapToInt(turn -> turn.prompt().passage().tokens().size())
                .sum();
    }
}
