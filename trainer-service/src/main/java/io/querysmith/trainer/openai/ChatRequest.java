package io.querysmith.trainer.openai;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.chat.OpenAiChat;
import io.querysmith.contracts.chat.Prompt;
import io.querysmith.contracts.run.PixelLimits;
import io.querysmith.engine.chat.ChatFormat;
import io.querysmith.engine.chat.Conversation;
import io.querysmith.engine.chat.UnusableOptionException;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.sampling.SamplingRequest;
import io.querysmith.engine.vision.Picture;
import io.querysmith.kit.fault.Faults;
import io.querysmith.trainer.chat.Conversations;
import io.querysmith.trainer.chat.Images;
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

        @Nullable Boolean returnTokenIds,
        @Nullable ObjectNode chatTemplateKwargs,
        @Nullable PixelLimits mmProcessorKwargs)
        implements SamplingOptions {
    ChatTurn toTurn(LanguageModel base) {
        var inline = new InlineImages();
        Prompt.Chat chat = chat(inline);
        BadRequest.require(
                mmProcessorKwargs == null || base.vision().isPresent(),
                "mm_processor_kwargs",
                "left out for a model that reads only text");
        try {
            return toTurn(base, chat, new Images(inline::file, mmProcessorKwargs).picturesIn(chat, base));
        } catch (IllegalArgumentException e) {
            throw BadRequest.ofPrompt(e instanceof UnusableOptionException ? "chat_template_kwargs" : "messages", e);
        }
    }

    private ChatTurn toTurn(LanguageModel base, Prompt.Chat chat, List<Picture> pictures) {
        ChatFormat format = base.tokenizer().chat();
        Conversation conversation =
                chatTemplateKwargs == null ? Conversations.of(chat) : Conversations.of(chat, chatTemplateKwargs);
        String text = format.prompt(conversation);
        List<Integer> prompt =
                Images.placed(pictures, format.encode(text), base).tokens();
        ToolChoice choice =
                ToolChoice.of(requireNonNullElse(toolChoice, MissingNode.getInstance()), conversation, format);
        List<Integer> opening = format.encode(choice.opening());
        int room = Math.max(opening.size() + 1, base.contextLength() - prompt.size());
        int tokens = requireNonNullElse(maxTokens, room);
        BadRequest.require(tokens > opening.size(), "max_tokens", "at least " + (opening.size() + 1));
        List<Integer> begun = Stream.concat(prompt.stream(), opening.stream()).toList();
        SamplingRequest request = toRequest(base, begun, tokens - opening.size(), List.of(format.endMarker()), 0);
        return new ChatTurn(format, text, prompt, choice, request.withPictures(pictures));
    }

    private Prompt.Chat chat(InlineImages inline) {
        try {
            return OpenAiChat.read(messages, requireNonNullElse(tools, MissingNode.getInstance()), inline::take);
        } catch (InvalidInputException e) {
            String message = Faults.describe(e);
            throw new BadRequest("invalid_value", message.startsWith("'tools") ? "tools" : "messages", message);
        }
    }
}
