package io.querysmith.trainer.openai;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.engine.chat.CallSyntax;
import io.querysmith.engine.chat.ChatFormat;
import io.querysmith.engine.chat.Conversation;
import java.util.List;
import java.util.Optional;

/**
 * What {@code tool_choice} asks for.
 *
 * @param opening how the reply is made to begin, which is what forces a call
 */
record ToolChoice(CallSyntax calls, String opening) {
    private static final ToolChoice NO_CALLS = new ToolChoice(CallSyntax.NONE, "");

    static ToolChoice of(JsonNode given, Conversation conversation, ChatFormat format) {
        List<String> tools =
                conversation.tools().stream().map(ToolChoice::nameIn).toList();
        if (given.isObject()) {
            BadRequest.require(tools.contains(nameIn(given)), "tool_choice", "a function that 'tools' lists");
            return forcing(Optional.of(nameIn(given)), conversation, format);
        }
        return switch (given.asText("auto")) {
            case "auto" -> tools.isEmpty() ? NO_CALLS : new ToolChoice(format.callSyntax(), "");
            case "none" -> NO_CALLS;
            case "required" -> {
                BadRequest.require(!tools.isEmpty(), "tool_choice", "auto or none when there are no tools");
                yield forcing(
                        tools.size() == 1 ? Optional.of(tools.getFirst()) : Optional.empty(), conversation, format);
            }
            default -> throw BadRequest.invalid("tool_choice", "auto, none, required or a named function");
        };
    }

    private static ToolChoice forcing(Optional<String> tool, Conversation conversation, ChatFormat format) {
        return new ToolChoice(format.callSyntax(), format.callOpening(conversation, tool));
    }

    private static String nameIn(JsonNode tool) {
        return tool.at("/function/name").asText();
    }
}
