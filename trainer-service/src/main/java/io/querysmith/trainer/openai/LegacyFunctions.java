package io.querysmith.trainer.openai;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.querysmith.contracts.json.Json;

/** Rewrites what OpenAI once called functions as tools. */
final class LegacyFunctions {
    private LegacyFunctions() {}

    static JsonNode asTools(JsonNode functions) {
        BadRequest.require(functions.isArray(), "functions", "a list");
        ArrayNode tools = Json.mapper().createArrayNode();
        functions.forEach(function -> tools.addObject().put("type", "function").set("function", function));
        return tools;
    }

    static JsonNode inMessages(JsonNode given) {
        JsonNode messages = given.deepCopy();
        for (JsonNode each : messages) {
            if (each instanceof ObjectNode message) {
                if (message.path("role").asText().equals("function")) {
                    message.put("role", "tool");
                }
                if (message.hasNonNull("function_call") && !message.hasNonNull("tool_calls")) {
                    message.putArray("tool_calls").addObject().set("function", message.get("function_call"));
                }
            }
        }
        return messages;
    }
}
