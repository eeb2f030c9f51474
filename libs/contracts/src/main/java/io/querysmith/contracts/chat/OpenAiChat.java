package io.querysmith.contracts.chat;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.contracts.InvalidInputException;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** Reads a conversation as OpenAI's clients and training files write it, where content may be text, parts or null. */
public final class OpenAiChat {
    private OpenAiChat() {}

    /** Reads a conversation of text alone. */
    public static Prompt.Chat read(JsonNode messages, JsonNode tools) {
        return read(messages, tools, (_, path) -> {
            throw mustBe(path + ".type", "text");
        });
    }

    /**
     * {@code tools} may be a missing or null node. A refusal names the field at fault.
     *
     * @param images reads each part that is not text, given its path
     */
    public static Prompt.Chat read(JsonNode messages, JsonNode tools, BiFunction<JsonNode, String, Part> images) {
        List<Message> read = each(messages, "messages", (message, path) -> message(message, path, images));
        if (read.isEmpty()) {
            throw mustBe("messages", "a list of at least one message");
        }
        return new Prompt.Chat(read, each(tools, "tools", OpenAiChat::tool));
    }

    private static Message message(JsonNode message, String path, BiFunction<JsonNode, String, Part> images) {
        Message.Role role = switch (message.path("role").asText()) {
            case "system", "developer" -> Message.Role.SYSTEM;
            case "user" -> Message.Role.USER;
            case "assistant" -> Message.Role.ASSISTANT;
            case "tool" -> Message.Role.TOOL;
            default -> throw mustBe(path + ".role", "system, user, assistant or tool");
        };
        JsonNode content = message.path("content");
        if (isAbsent(content) && role != Message.Role.ASSISTANT) {
            throw mustBe(path + ".content", "text, or a list of parts");
        }
        List<ToolCall> calls = each(message.path("tool_calls"), path + ".tool_calls", OpenAiChat::call);
        return new Message(
                role,
                content.isTextual()
                        ? List.of(new Part.Text(content.asText()))
                        : each(content, path + ".content", (part, at) -> part(part, at, images)),
                message.path("reasoning_content").textValue(),
                calls.isEmpty() ? null : calls,
                message.path("tool_call_id").textValue());
    }

    private static Part part(JsonNode part, String path, BiFunction<JsonNode, String, Part> images) {
        return part.path("type").asText().equals("text")
                ? new Part.Text(text(part.path("text"), path + ".text"))
                : images.apply(part, path);
    }

    /** transformers' data sets give the arguments as an object, and OpenAI as its text. */
    private static ToolCall call(JsonNode call, String path) {
        JsonNode arguments = call.at("/function/arguments");
        return ToolCall.of(
                call.path("id").asText(),
                text(call.at("/function/name"), path + ".function.name"),
                arguments.isObject() ? arguments.toString() : text(arguments, path + ".function.arguments"));
    }

    private static Tool tool(JsonNode tool, String path) {
        JsonNode parameters = tool.at("/function/parameters");
        return Tool.of(
                text(tool.at("/function/name"), path + ".function.name"),
                tool.at("/function/description").asText(""),
                isAbsent(parameters) ? "{}" : parameters.toString());
    }

    private static <T> List<T> each(JsonNode list, String path, BiFunction<JsonNode, String, T> reader) {
        if (!list.isArray() && !isAbsent(list)) {
            throw mustBe(path, "a list");
        }
        return IntStream.range(0, list.size())
                .mapToObj(index -> reader.apply(list.get(index), path + "[" + index + "]"))
                .toList();
    }

    private static String text(JsonNode value, String path) {
        if (!value.isTextual()) {
            throw mustBe(path, "text");
        }
        return value.asText();
    }

    private static boolean isAbsent(JsonNode value) {
        return value.isMissingNode() || value.isNull();
    }

    private static InvalidInputException mustBe(String path, String expectation) {
        return new InvalidInputException("'%s' must be %s.".formatted(path, expectation));
    }
}
