package io.querysmith.trainer.openai;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.contracts.json.Json;
import io.querysmith.engine.grammar.Gbnf;
import io.querysmith.engine.grammar.JsonRules;
import io.querysmith.engine.grammar.JsonSchema;
import io.querysmith.engine.grammar.Rule;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads {@code response_format}. */
final class ResponseFormat {
    private static final String PARAM = "response_format";
    private static final int LONGEST = 200_000;

    private ResponseFormat() {}

    /** Absent for free text. */
    static Optional<Rule> ruleOf(@Nullable JsonNode format) {
        if (format == null) {
            return Optional.empty();
        }
        BadRequest.require(
                format.toString().length() <= LONGEST, PARAM, "at most %d characters long".formatted(LONGEST));
        JsonNode schema = schemaIn(format);
        return switch (format.path("type").asText()) {
            case "text" -> Optional.empty();
            case "json_object" -> Optional.of(schema.isMissingNode() ? JsonRules.OBJECT : JsonSchema.exactly(schema));
            case "json_schema" -> {
                BadRequest.require(schema.isObject(), PARAM + ".json_schema.schema", "a JSON Schema");
                yield Optional.of(JsonSchema.exactly(schema));
            }
            case "grammar" -> {
                BadRequest.require(format.path("grammar").isTextual(), PARAM + ".grammar", "a grammar in GBNF");
                yield Optional.of(Gbnf.read(format.path("grammar").asText()));
            }
            default -> throw BadRequest.invalid(PARAM + ".type", "text, json_object, json_schema or grammar");
        };
    }

    /** OpenAI wraps the schema with a name. Fireworks also takes it bare, or as a string. */
    private static JsonNode schemaIn(JsonNode format) {
        JsonNode outer = format.hasNonNull("json_schema") ? format.path("json_schema") : format.path("schema");
        JsonNode schema = format.hasNonNull("json_schema") && (outer.has("schema") || outer.has("name"))
                ? outer.path("schema")
                : outer;
        try {
            return schema.isTextual() ? Json.mapper().readTree(schema.asText()) : schema;
        } catch (JsonProcessingException _) {
            throw BadRequest.invalid(PARAM + ".schema", "a JSON Schema");
        }
    }
}
