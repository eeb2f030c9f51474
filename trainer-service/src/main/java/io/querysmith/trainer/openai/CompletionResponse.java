package io.querysmith.trainer.openai;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.querysmith.contracts.Ids;
import io.querysmith.engine.model.Tokenizer;
import io.querysmith.engine.sampling.Completion;
import io.querysmith.engine.sampling.SamplingRequest;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The answer to {@code POST /v1/completions}. Its choices are the first prompt's, then the second's, and so on. */
record CompletionResponse(String id, String object, long created, String model, List<Choice> choices, Usage usage) {

    record Choice(
            int index,
            String text,
            @Nullable Logprobs logprobs,
            String finishReason,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            List<Integer> tokenIds,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            List<Integer> promptTokenIds) {}

    record Usage(int promptTokens, int completionTokens, int totalTokens) {}

    static CompletionResponse of(
            CompletionRequest request,
            String model,
            List<SamplingRequest> prompts,
            List<List<Completion>> groups,
            Tokenizer tokenizer) {
        List<Choice> choices = new ArrayList<>();
        for (int index = 0; index < prompts.size(); index++) {
            for (Completion completion : groups.get(index)) {
                choices.add(new Choice(
                        choices.size(),
                        completion.text(),
                        request.logprobs() == null ? null : Logprobs.of(completion, tokenizer),
                        completion.finish().name().toLowerCase(Locale.ROOT),
                        request.wantsTokenIds() ? completion.tokenIds() : null,
                        request.wantsTokenIds() ? prompts.get(index).prompt() : null));
            }
        }
        int read = prompts.stream().mapToInt(each -> each.prompt().size()).sum();
        int written = groups.stream()
                .flatMap(List::stream)
                .mapToInt(each -> each.steps().size())
                .sum();
        return new CompletionResponse(
                Ids.random("cmpl"),
                "text_completion",
                Instant.now().getEpochSecond(),
                model,
                choices,
                new Usage(read, written, read + written));
    }
}
