package io.querysmith.trainer.openai;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.querysmith.contracts.Ids;
import io.querysmith.contracts.chat.Message;
import io.querysmith.contracts.chat.ToolCall;
import io.querysmith.engine.sampling.Completion;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The answer to {@code POST /v1/chat/completions}. */
record ChatResponse(
        String id,
        String object,
        long created,
        String model,
        List<Choice> choices,
        CompletionResponse.Usage usage,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<Integer> promptTokenIds) {
    record Choice(
            int index,
            Said message,
            String finishReason,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            List<Integer> tokenIds) {}

    /** A reply that is nothing but calls has no content. */
    record Said(
            Message.Role role,
            @Nullable String content,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String reasoningContent,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            List<ToolCall> toolCalls) {
        static Said of(Message message) {
            boolean onlyCalls = message.text().isEmpty() && !message.calls().isEmpty();
            return new Said(
                    message.role(), onlyCalls ? null : message.text(), message.reasoningContent(), message.toolCalls());
        }
    }

    static ChatResponse of(String model, ChatTurn turn, List<Completion> group, boolean withTokenIds) {
        List<Choice> choices = new ArrayList<>();
        for (Completion completion : group) {
            Message message = turn.message(completion);
            choices.add(new Choice(
                    choices.size(),
                    Said.of(message),
                    finishReason(completion, message),
                    withTokenIds ? turn.tokenIds(completion) : null));
        }
        int read = turn.prompt().size();
        int written =
                group.stream().mapToInt(each -> turn.tokenIds(each).size()).sum();
        return new ChatResponse(
                Ids.random("chatcmpl"),
                "chat.completion",
                Instant.now().getEpochSecond(),
                model,
                choices,
                new CompletionResponse.Usage(read, written, read + written),
                withTokenIds ? turn.prompt() : null);
    }

    private static String finishReason(Completion completion, Message message) {
        return switch (completion.finish()) {
            case LENGTH -> "length";
            case STOP -> message.calls().isEmpty() ? "stop" : "tool_calls";
        };
    }
}
