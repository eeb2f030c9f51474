package io.querysmith.trainer.openai;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.json.JsonProblems;

/** Reads a completion request, and refuses by name any option that would otherwise be ignored. */
final class RequestBodies {
    /** Options that we lack, at the values that ask for nothing. Many clients send these unbidden. */
    private static final JsonNode NEUTRAL_OPTIONS = Json.read("""
            {"stream": false, "echo": false, "best_of": 1, "frequency_penalty": 0, "presence_penalty": 0, "logit_bias": {},
             "logprobs": false, "parallel_tool_calls": true, "response_format": {"type": "text"}}
            """, JsonNode.class);

    private RequestBodies() {}

    static <T> T read(String body, Class<T> type) {
        try {
            if (!(Json.mapper().readTree(body) instanceof ObjectNode options)) {
                throw new BadRequest("invalid_value", null, "The body must be a JSON object.");
            }
            options.properties().removeIf(option -> asksForNothing(option.getKey(), option.getValue()));
            return Json.mapper()
                    .reader()
                    .with(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                    .treeToValue(options, type);
        } catch (UnrecognizedPropertyException e) {
            throw new BadRequest(
                    "unsupported_parameter",
                    e.getPropertyName(),
                    "'%s' is not supported. Leave it out.".formatted(e.getPropertyName()));
        } catch (JsonProcessingException e) {
            String param = e instanceof JsonMappingException mapping
                    ? JsonProblems.field(mapping).orElse(null)
                    : null;
            throw new BadRequest("invalid_value", param, "In the request, " + JsonProblems.describe(e) + ".");
        }
    }

    private static boolean asksForNothing(String name, JsonNode value) {
        JsonNode neutral = NEUTRAL_OPTIONS.path(name);
        boolean sameNumber = value.isNumber() && neutral.isNumber() && value.asDouble() == neutral.asDouble();
        return value.isNull() || sameNumber || value.equals(neutral);
    }
}
