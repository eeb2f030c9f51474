package io.querysmith.gateway.modelstudio.serving;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.querysmith.contracts.json.Json;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An answer in Model Studio's shape, or one event of its stream. */
record Generated(String requestId, Output output, Usage usage) {
    /** Until a choice ends, its reason is this text. */
    private static final String UNFINISHED = "null";

    /** How the reply is written. */
    enum Form {
        TEXT,
        MESSAGE,
        MESSAGE_IN_PARTS
    }

    sealed interface Output {}

    record Text(
            String text,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) String reasoningContent,
            String finishReason) implements Output {}

    record Choices(List<Choice> choices) implements Output {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Choice(int index, String finishReason, Message message, ChatAnswer.@Nullable Logprobs logprobs) {}

    /** The vendor's examples read {@code reasoning_content} from every event, so it is never left out. */
    record Message(
            String role,
            JsonNode content,
            String reasoningContent,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<JsonNode> toolCalls) {}

    record Usage(int inputTokens, int outputTokens, int totalTokens) {}

    static Generated of(String requestId, ChatAnswer answer, Form form) {
        List<Choice> choices =
                answer.choices().stream().map(choice -> choice(choice, form)).toList();
        Message first = choices.getFirst().message();
        ChatAnswer.Usage usage = answer.usage();
        return new Generated(
                requestId,
                form == Form.TEXT
                        ? new Text(
                                first.content().asText(),
                                first.reasoningContent(),
                                choices.getFirst().finishReason())
                        : new Choices(choices),
                new Usage(usage.promptTokens(), usage.completionTokens(), usage.totalTokens()));
    }

    private static Choice choice(ChatAnswer.Choice choice, Form form) {
        ChatAnswer.Said said = choice.message();
        JsonNode content = form == Form.MESSAGE_IN_PARTS
                ? Json.mapper().valueToTree(List.of(Map.of("text", said.text())))
                : TextNode.valueOf(said.text());
        return new Choice(
                choice.index(),
                requireNonNullElse(choice.finishReason(), UNFINISHED),
                new Message("assistant", content, said.reasoning(), said.calls()),
                choice.logprobs());
    }
}
