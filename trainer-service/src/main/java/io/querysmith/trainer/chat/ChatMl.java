package io.querysmith.trainer.chat;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.chat.Message;
import io.querysmith.contracts.chat.Part;
import io.querysmith.contracts.chat.Prompt;
import io.querysmith.contracts.chat.ToolCall;
import io.querysmith.contracts.json.Json;
import io.querysmith.engine.model.LanguageModel;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The one rendering of a conversation, for sampling and training alike, for a model with no template of its own. */
public final class ChatMl {
    /** Ends every turn. Most tokenizers without a template split it into several tokens. */
    public static final String END = "<|im_end|>";

    private static final String START = "<|im_start|>";

    private ChatMl() {}

    /** The conversation, up to where the assistant's next reply begins. */
    public static List<Integer> promptTokens(LanguageModel model, Prompt.Chat chat) {
        if (model.hasChatTemplate()) {
            throw new InvalidInputException("The model has a chat template of its own, and Jinja templates are not"
                    + " supported yet. Remove chat_template from its folder to use ChatML.");
        }
        return model.tokenizer().encode(prompt(chat));
    }

    static String prompt(Prompt.Chat chat) {
        return withTools(chat).stream()
                        .map(message -> START + message.role().wireName() + "\n" + body(message) + END + "\n")
                        .collect(joining())
                + START + "assistant\n";
    }

    /** What stands between a turn's header and its end marker. */
    public static String body(Message message) {
        if (message.content().stream().anyMatch(Part.PageImage.class::isInstance)) {
            throw new InvalidInputException(
                    "A message holds a page image, but the model reads only text. Show it the pages as text.");
        }
        String reasoning = requireNonNullElse(message.reasoningContent(), "");
        return Stream.concat(
                        Stream.of(reasoning.isEmpty() ? "" : "<think>" + reasoning + "</think>", message.text()),
                        message.calls().stream().map(ToolCallText::of))
                .filter(piece -> !piece.isEmpty())
                .collect(joining("\n"));
    }

    /** The tools are described at the end of the system turn, in few words, since these models have short contexts. */
    private static List<Message> withTools(Prompt.Chat chat) {
        if (chat.tools().isEmpty()) {
            return chat.messages();
        }
        String tools = chat.tools().stream()
                .map(tool -> Json.write(tool.function()))
                .collect(joining(
                        "\n", "Tools:\n", "\nCall one as " + ToolCallText.of(ToolCall.of("", "NAME", "{...}"))));
        List<Message> messages = new ArrayList<>(chat.messages());
        String lead = messages.getFirst().role() == Message.Role.SYSTEM ? body(messages.removeFirst()) + "\n\n" : "";
        messages.addFirst(Message.of(Message.Role.SYSTEM, lead + tools));
        return messages;
    }
}
