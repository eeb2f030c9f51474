package io.querysmith.gateway.modelstudio.serving;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.contracts.api.ApiError;
import io.querysmith.contracts.json.Json;
import io.querysmith.gateway.http.ApiException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What is read of the trainer's answer to a chat, or of one chunk of it. */
record ChatAnswer(List<Choice> choices, Usage usage) {
    private static final String EVENT = "data: ";

    record Choice(
            int index,
            @JsonAlias("delta") Said message,
            @Nullable Logprobs logprobs,
            @Nullable String finishReason) {
        /** The choice so far. */
        Choice followedBy(Choice next) {
            Logprobs scores = logprobs == null || next.logprobs == null
                    ? null
                    : new Logprobs(joined(logprobs.content(), next.logprobs.content()));
            return new Choice(index, message.followedBy(next.message), scores, next.finishReason);
        }
    }

    /** A call always comes whole. */
    record Said(
            @Nullable String content,
            @Nullable String reasoningContent,
            @Nullable List<JsonNode> toolCalls) {
        String text() {
            return requireNonNullElse(content, "");
        }

        String reasoning() {
            return requireNonNullElse(reasoningContent, "");
        }

        List<JsonNode> calls() {
            return requireNonNullElse(toolCalls, List.of());
        }

        private Said followedBy(Said next) {
            return new Said(text() + next.text(), reasoning() + next.reasoning(), joined(calls(), next.calls()));
        }
    }

    record Logprobs(List<JsonNode> content) {}

    record Usage(int promptTokens, int completionTokens, int totalTokens) {}

    /** Reads a line of the trainer's stream, and throws the failure that it may tell of. */
    static Optional<ChatAnswer> inEvent(String line) {
        if (!line.startsWith(EVENT + "{")) {
            return Optional.empty();
        }
        String data = line.substring(EVENT.length());
        if (data.startsWith("{\"error\"")) {
            ApiError refusal = Json.read(data, ApiError.class);
            throw ApiException.of(refusal.error().type().equals("server_error") ? 500 : 400, refusal);
        }
        return Optional.of(Json.read(data, ChatAnswer.class));
    }

    /** Adds a chunk to the choices before it, and returns them all. */
    ChatAnswer addedTo(Map<Integer, Choice> soFar) {
        choices.forEach(choice -> soFar.merge(choice.index(), choice, Choice::followedBy));
        return new ChatAnswer(List.copyOf(soFar.values()), usage);
    }

    private static List<JsonNode> joined(List<JsonNode> first, List<JsonNode> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
