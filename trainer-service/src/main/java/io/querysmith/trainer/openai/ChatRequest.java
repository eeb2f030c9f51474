package io.querysmith.trainer.openai;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.chat.OpenAiChat;
import io.querysmith.contracts.chat.Prompt;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.kit.fault.Faults;
import io.querysmith.trainer.chat.ChatMl;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The body of {@code POST /v1/chat/completions}. */
record ChatRequest(
        String model,
        JsonNode messages,
        @Nullable JsonNode tools,
        @Nullable JsonNode toolChoice,
        @JsonAlias("max_completion_tokens") @Nullable Integer maxTokens,
        @Nullable Double temperature,
        @Nullable Double topP,
        @Nullable Integer topK,
        @Nullable Double repetitionPenalty,
        @JsonProperty("n") @Nullable Integer samples,
        @Nullable Long seed,

        @JsonFormat(with = JsonFormat.Feature.ACCEPT_SINGLE_VALUE_AS_ARRAY) @Nullable
        List<String> stop,

        @Nullable Boolean returnTokenIds)
        implements SamplingOptions {
    ChatTurn toTurn(LanguageModel base) {
        Prompt.Chat chat = chat();
        ToolChoice choice = ToolChoice.of(requireNonNullElse(toolChoice, MissingNode.getInstance()), chat.tools());
        List<Integer> prompt = ChatMl.promptTokens(base, chat);
        List<Integer> opening = base.tokenizer().encode(choice.opening());
        int room = Math.max(opening.size() + 1, base.contextLength() - prompt.size());
        int tokens = requireNonNullElse(maxTokens, room);
        BadRequest.require(tokens > opening.size(), "max_tokens", "at least " + (opening.size() + 1));
        List<Integer> begun = Stream.concat(prompt.stream(), opening.stream()).toList();
        return new ChatTurn(prompt, choice, toRequest(begun, tokens - opening.size(), List.of(ChatMl.END), 0));
    }

    private Prompt.Chat chat() {
        try {
            return OpenAiChat.read(messages, requireNonNullElse(tools, MissingNode.getInstance()));
        } catch (InvalidInputException e) {
            String message = Faults.describe(e);
            throw new BadRequest("invalid_value", message.startsWith("'tools") ? "tools" : "messages", message);
        }
    }
}
