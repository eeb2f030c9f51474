package io.querysmith.trainer.vllm;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.querysmith.contracts.api.ApiError;
import io.querysmith.contracts.json.Json;

/** What vLLM answered: JSON, or from its LoRA routes plain text. */
record VllmAnswer(int status, String body) {
    boolean succeeded() {
        return status == 200;
    }

    boolean isNotFound() {
        return status == 404;
    }

    /** Such a 404 is the web framework's, and so has neither of vLLM's error shapes. */
    boolean isUnknownRoute() {
        return isNotFound() && !error().has("message");
    }

    /** A missing node if the body is no JSON. */
    JsonNode json() {
        try {
            return Json.mapper().readTree(body);
        } catch (JsonProcessingException _) {
            return MissingNode.getInstance();
        }
    }

    String errorMessage() {
        return error().path("message").asText(body);
    }

    /** In OpenAI's shape, where vLLM gives the status as the code. */
    ApiError toApiError() {
        JsonNode error = error();
        return new ApiError(new ApiError.Detail(
                errorMessage(),
                status < 500 ? "invalid_request_error" : "server_error",
                error.path("param").textValue(),
                error.path("type").asText("vllm_error")));
    }

    /** Older releases put the fields at the top. */
    private JsonNode error() {
        JsonNode json = json();
        return json.path("error").isObject() ? json.get("error") : json;
    }
}
