package io.querysmith.engine.chat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A conversation in OpenAI's JSON, which is what templates read.
 *
 * @param messages content is text, or a list of parts in which an image is {@code {"type": "image"}}
 * @param options further variables for the template, such as {@code enable_thinking}
 */
public record Conversation(List<JsonNode> messages, List<JsonNode> tools, ObjectNode options) {
    public Conversation(List<JsonNode> messages, List<JsonNode> tools) {
        this(messages, tools, JsonNodeFactory.instance.objectNode());
    }

    public static ObjectNode message(String role, String content) {
        return JsonNodeFactory.instance.objectNode().put("role", role).put("content", content);
    }

    Conversation followedBy(JsonNode message) {
        return new Conversation(
                Stream.concat(messages.stream(), Stream.of(message)).toList(), tools, options);
    }

    Conversation withEachMessage(UnaryOperator<JsonNode> change) {
        return new Conversation(messages.stream().map(change).toList(), tools, options);
    }
}
