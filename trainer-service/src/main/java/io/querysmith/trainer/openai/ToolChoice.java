package io.querysmith.trainer.openai;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.contracts.chat.Tool;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What {@code tool_choice} asks for.
 *
 * @param offered the tools that the reply may call
 * @param forced whether it has to call one
 */
record ToolChoice(List<Tool> offered, boolean forced) {
    static ToolChoice of(@Nullable JsonNode given, List<Tool> tools) {
        if (given != null && given.isObject()) {
            String name = given.path("name").asText(given.at("/function/name").asText());
            List<Tool> named = tools.stream()
                    .filter(tool -> tool.function().name().equals(name))
                    .toList();
            BadRequest.require(!named.isEmpty(), "tool_choice", "a function that 'tools' lists");
            return new ToolChoice(named, true);
        }
        return switch (given == null ? "auto" : given.asText()) {
            case "auto" -> new ToolChoice(tools, false);
            case "none" -> new ToolChoice(List.of(), false);
            case "required", "any" -> {
                BadRequest.require(!tools.isEmpty(), "tool_choice", "auto or none when there are no tools");
                yield new ToolChoice(tools, true);
            }
            default -> throw BadRequest.invalid("tool_choice", "auto, none, required, any or a named function");
        };
    }
}
