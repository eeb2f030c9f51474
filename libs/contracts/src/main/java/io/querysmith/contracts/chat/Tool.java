package io.querysmith.contracts.chat;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.contracts.json.Json;

/** A tool that a model may call, in OpenAI's shape. */
public record Tool(String type, Definition function) {

    public static Tool of(String name, String description, String parametersSchema) {
        return new Tool("function", new Definition(name, description, Json.read(parametersSchema, JsonNode.class)));
    }

    /** {@code parameters} is a JSON Schema. */
    public record Definition(String name, String description, JsonNode parameters) {}
}
