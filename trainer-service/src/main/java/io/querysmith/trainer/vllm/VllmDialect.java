package io.querysmith.trainer.vllm;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.json.Json;
import java.util.List;
import java.util.Set;

/** Writes a request for the engine in vLLM's terms. Whatever is not named here passes through. */
final class VllmDialect {
    /** vLLM fills what is unset from the model's generation_config.json, so a top-k could slip into a run unasked. */
    private static final JsonNode NEUTRAL_SAMPLING = Json.read("""
            {"temperature": 1, "top_p": 1, "top_k": -1, "min_p": 0, "repetition_penalty": 1,
             "presence_penalty": 0, "frequency_penalty": 0}
            """, JsonNode.class);

    private static final String TOOL_CHOICE = "tool_choice";
    private static final String TOKEN_IDS = "return_token_ids";

    private VllmDialect() {}

    static ObjectNode request(Route route, ObjectNode given) {
        ObjectNode body = given.deepCopy();
        body.properties().removeIf(option -> option.getValue().isNull());
        if (body.path("stream").asBoolean()) {
            throw new InvalidInputException("'stream' is not supported. Leave it out.");
        }
        NEUTRAL_SAMPLING.forEachEntry(body::putIfAbsent);
        if (route == Route.CHAT) {
            requireInlineImages(body.path("messages"));
            body.path("messages").forEach(VllmDialect::giveBothReasoningFields);
            settleTools(body);
        }
        if (body.path(TOKEN_IDS).asBoolean()) {
            // vLLM's arithmetic differs a little from the engine's, so what it sampled with cannot be recomputed.
            body.putIfAbsent("logprobs", route == Route.CHAT ? BooleanNode.TRUE : IntNode.valueOf(0));
        }
        return body;
    }

    static JsonNode reply(JsonNode completion) {
        completion.path("choices").forEach(choice -> giveBothReasoningFields(choice.path("message")));
        return completion;
    }

    /** vLLM would fetch any other URL itself, from wherever it stands. */
    private static void requireInlineImages(JsonNode messages) {
        for (JsonNode image : messages.findValues("image_url")) {
            if (!image.path("url").asText(image.asText()).startsWith("data:")) {
                throw new InvalidInputException("An 'image_url' must be a data: URL.");
            }
        }
    }

    /** Current releases say {@code reasoning}, and older ones {@code reasoning_content}. */
    private static void giveBothReasoningFields(JsonNode message) {
        JsonNode reasoning =
                message.hasNonNull("reasoning") ? message.get("reasoning") : message.path("reasoning_content");
        if (reasoning.isTextual() && message instanceof ObjectNode fields) {
            fields.set("reasoning", reasoning);
            fields.set("reasoning_content", reasoning);
        }
    }

    private static void settleTools(ObjectNode body) {
        JsonNode choice = body.path(TOOL_CHOICE);
        boolean forced = choice.isObject() || Set.of("any", "required").contains(choice.asText());
        if (choice.asText().equals("any")) {
            body.put(TOOL_CHOICE, "required");
        }
        if (forced) {
            // vLLM forces a call by a grammar of bare JSON. Trained on, those tokens would unteach the template's form.
            body.remove(TOKEN_IDS);
        } else if (body.path("tools").isEmpty()) {
            // It refuses both an empty list, and 'auto' without a list.
            body.remove(List.of("tools", TOOL_CHOICE));
        }
    }
}
