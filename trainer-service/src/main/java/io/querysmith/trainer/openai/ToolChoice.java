package io.querysmith.trainer.openai;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.contracts.chat.Tool;
import io.querysmith.trainer.chat.ToolCallText;
import java.util.List;

/**
 * What {@code tool_choice} asks for.
 *
 * @param opening how the reply is made to begin, which is what forces a call
 */
record ToolChoice(boolean allowsCalls, String opening) {
    static ToolChoice of(JsonNode given, List<Tool> tools) {
        if (given.isObject()) {
            String name = given.at("/function/name").asText();
            BadRequest.require(
                    tools.stream().anyMatch(tool -> tool.function().name().equals(name)),
                    "tool_choice",
                    "a function that 'tools' lists");
            return new ToolChoice(true, ToolCallText.opening(name));
        }
        return switch (given.asText("auto")) {
            case "auto" -> new ToolChoice(!tools.isEmpty(), "");
            case "none" -> new ToolChoice(false, "");
            case "required" -> anyOf(tools);
            default -> throw BadRequest.invalid("tool_choice", "auto, none, required or a named function");
        };
    }

    private static ToolChoice anyOf(List<Tool> tools) {
        BadRequest.require(!tools.isEmpty(), "tool_choice", "auto or none when there are no tools");
        return new ToolChoice(
                true,
                tools.size() == 1
                        ? ToolCallText.opening(tools.getFirst().function().name())
                        : ToolCallText.OPENING);
    }
}
