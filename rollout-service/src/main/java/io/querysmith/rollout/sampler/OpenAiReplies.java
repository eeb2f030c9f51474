package io.querysmith.rollout.sampler;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.contracts.chat.Message;
import io.querysmith.contracts.chat.Prompt;
import io.querysmith.contracts.chat.ToolCall;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.run.Reply;
import io.querysmith.kit.model.RequestFailedException;
import io.querysmith.kit.model.ServerConnection;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads completions in OpenAI's protocol, allowing for the ways in which servers differ. */
final class OpenAiReplies {
    private OpenAiReplies() {}

    static List<Sampler.Sampled> read(Prompt prompt, ServerConnection.Answer answer) {
        Completion completion;
        try {
            completion = Json.read(answer.body(), Completion.class);
        } catch (IllegalArgumentException e) {
            throw new RequestFailedException("The model server's answer cannot be read. " + e.getMessage());
        }
        if (completion == null || completion.choices().isEmpty()) {
            throw new RequestFailedException("The model server answered with no choices.");
        }
        return completion.choices().stream()
                .map(choice -> sampled(prompt, completion, choice, answer.took()))
                .toList();
    }

    private static Sampler.Sampled sampled(Prompt prompt, Completion completion, Choice choice, Duration took) {
        // vLLM puts a chat's prompt ids on the response, and a completion's on the choice.
        List<Integer> promptIds =
                choice.promptTokenIds() == null ? completion.promptTokenIds() : choice.promptTokenIds();
        Reply.Tokens tokens = promptIds == null || choice.tokenIds() == null
                ? null
                : new Reply.Tokens(promptIds, choice.tokenIds(), choice.logprobsOfTokenIds());
        return new Sampler.Sampled(
                new Reply(prompt, choice.toMessage(), tokens), "length".equals(choice.finishReason()), took);
    }

    private record Completion(
            List<Choice> choices, @Nullable List<Integer> promptTokenIds) {}

    private record Choice(
            @Nullable String text,
            @Nullable String finishReason,
            @Nullable Said message,
            @Nullable List<Integer> promptTokenIds,
            @Nullable List<Integer> tokenIds,
            @Nullable JsonNode logprobs) {
        /** A chat and a completion give them in different shapes. They are of use only if there is one for each id. */
        @Nullable
        List<Float> logprobsOfTokenIds() {
            if (logprobs == null || tokenIds == null) {
                return null;
            }
            Stream<JsonNode> given = logprobs.has("token_logprobs")
                    ? logprobs.get("token_logprobs").valueStream()
                    : logprobs.path("content").valueStream().map(token -> token.path("logprob"));
            List<Float> values =
                    given.filter(JsonNode::isNumber).map(JsonNode::floatValue).toList();
            return values.size() == tokenIds.size() ? values : null;
        }

        Message toMessage() {
            return message == null
                    ? Message.of(Message.Role.ASSISTANT, Objects.toString(text, ""))
                    : message.toMessage();
        }
    }

    private record Said(
            @Nullable JsonNode content,
            @Nullable String reasoningContent,
            @Nullable String reasoning,
            @Nullable List<Call> toolCalls) {
        Message toMessage() {
            List<Call> calls = Objects.requireNonNullElse(toolCalls, List.of());
            return Message.assistant(
                    text(),
                    reasoningContent == null ? reasoning : reasoningContent,
                    IntStream.range(0, calls.size())
                            .mapToObj(i -> calls.get(i).toCall(i))
                            .toList());
        }

        private String text() {
            if (content == null || content.isNull()) {
                return "";
            }
            return content.isArray() ? String.join("", content.findValuesAsText("text")) : content.asText();
        }
    }

    private record Call(@Nullable String id, Invocation function) {
        ToolCall toCall(int index) {
            return ToolCall.of(
                    Objects.requireNonNullElse(id, "call_" + index),
                    Objects.toString(function.name(), ""),
                    function.argumentsText());
        }
    }

    private record Invocation(
            @Nullable String name, @Nullable JsonNode arguments) {
        String argumentsText() {
            return arguments != null && arguments.isTextual() ? arguments.asText() : String.valueOf(arguments);
        }
    }
}
