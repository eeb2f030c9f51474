package io.querysmith.trainer.openai;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.contracts.chat.Message;
import io.querysmith.contracts.chat.ToolCall;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The body of an answer on either route, or one chunk of it. */
@JsonInclude(JsonInclude.Include.NON_NULL)
record Answer(
        String id,
        String object,
        long created,
        String model,
        List<Choice> choices,
        @Nullable Usage usage,
        @Nullable List<Integer> promptTokenIds) {

    /** It has one of {@code text}, {@code message} and {@code delta}. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Choice(
            int index,
            @Nullable String text,
            @Nullable Said message,
            @Nullable Said delta,

            @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable
            Logprobs logprobs,

            @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable
            String finishReason,

            @Nullable List<Integer> tokenIds,
            @Nullable List<Integer> promptTokenIds,
            @Nullable RawOutput rawOutput) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Said(
            Message.@Nullable Role role,

            @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable
            String content,

            @Nullable String reasoningContent,
            @Nullable List<Call> toolCalls,
            ToolCall.@Nullable Invocation functionCall) {}

    record Call(int index, String id, String type, ToolCall.Invocation function) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record RawOutput(
            List<JsonNode> promptFragments,
            List<Integer> promptTokenIds,
            String completion,
            List<Integer> completionTokenIds,
            @Nullable Logprobs completionLogprobs) {}

    record Usage(int promptTokens, int completionTokens, int totalTokens) {}
}
