package io.querysmith.trainer.openai;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.json.JsonProblems;
import java.util.List;

/** A request's JSON. A field that no one has defined is passed over, but a known option that we lack is refused. */
final class RequestBody {
    /** OpenAI's, Fireworks' and vLLM's, each at the value that asks for nothing. Many clients send that unbidden. */
    private static final JsonNode LACKING = Json.read("""
            {"best_of": 1, "suffix": "", "prediction": null, "audio": null, "modalities": ["text"], "store": false,
             "web_search_options": null, "verbosity": "medium", "moderation": null,
             "speculation": null, "perf_metrics_in_response": false, "include_routing_matrix": false,
             "sampling_mask": null, "safe_tokenization": true,
             "min_tokens": 0,  "bad_words": [], "allowed_token_ids": null, "prompt_logprobs": null,
             "use_beam_search": false, "include_stop_str_in_output": false, "skip_special_tokens": true,
             "truncate_prompt_tokens": null, "add_generation_prompt": true, "continue_final_message": false,
             "chat_template": null, "structured_outputs": null, "guided_json": null, "guided_regex": null,
             "guided_choice": null, "guided_grammar": null}
            """, JsonNode.class);

    private static final List<String> TEXT_ONLY = List.of("prompt", "images");
    private static final List<String> CHAT_ONLY = List.of(
            "messages",
            "tools",
            "tool_choice",
            "functions",
            "function_call",
            "prompt_truncate_len",
            "thinking",
            "reasoning",
            "enable_thinking",
            "thinking_budget",
            "reasoning_effort",
            "reasoning_history",
            "chat_template_kwargs");

    private final ObjectNode fields;

    RequestBody(String text, Route route) {
        fields = objectIn(text);
        fields.properties().removeIf(field -> field.getValue().isNull());
        List<String> misplaced = route == Route.CHAT ? TEXT_ONLY : CHAT_ONLY;
        fields.forEachEntry((name, value) -> {
            if (misplaced.contains(name) || (LACKING.has(name) && !value.equals(LACKING.get(name)))) {
                throw unsupported(name);
            }
        });
    }

    /** Reads the fields that a record has. */
    <T> T as(Class<T> type) {
        try {
            return Json.mapper()
                    .reader()
                    .with(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                    .treeToValue(fields, type);
        } catch (UnrecognizedPropertyException e) {
            throw unsupported(e.getPropertyName());
        } catch (JsonProcessingException e) {
            throw malformed(e);
        }
    }

    static ObjectNode objectIn(String text) {
        try {
            if (Json.mapper().readTree(text) instanceof ObjectNode object) {
                return object;
            }
            throw new BadRequest("invalid_value", null, "The body must be a JSON object.");
        } catch (JsonProcessingException e) {
            throw malformed(e);
        }
    }

    private static BadRequest unsupported(String name) {
        return new BadRequest(
                "unsupported_parameter", name, "'%s' is not supported here. Leave it out.".formatted(name));
    }

    static BadRequest malformed(JsonProcessingException fault) {
        String param = JsonProblems.field(fault).orElse(null);
        return new BadRequest("invalid_value", param, "In the request, " + JsonProblems.describe(fault) + ".");
    }
}
