package io.querysmith.trainer.vllm;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** vLLM's rules for a completion request, and a reply in its shapes. A text prompt's tokens are its characters. */
record StandInSampling(JsonNode request, Set<StandInVllm.Trait> traits) {
    static final int CONTEXT = 64;

    /** The reply is {@code weights}, so that a test sees which were used. */
    Map<String, Object> complete(String weights) {
        JsonNode prompt = request.get("prompt");
        List<Integer> read = prompt.isArray()
                ? prompt.valueStream().map(JsonNode::asInt).toList()
                : prompt.asText().chars().boxed().toList();
        checkSampling(read.size());
        Refusal.unless(!request.path("logprobs").isBoolean(), 400, "logprobs must be a number");
        Map<String, Object> choice = new HashMap<>(Map.of("text", weights, "finish_reason", "stop"));
        if (wantsTokenIds()) {
            choice.putAll(Map.of("prompt_token_ids", read, "token_ids", List.of(7, 8)));
        }
        if (request.has("logprobs")) {
            choice.put("logprobs", Map.of("token_logprobs", List.of(-0.25, -1.5)));
        }
        if (request.has("prompt_logprobs")) {
            choice.put(
                    "prompt_logprobs",
                    read.stream().map(id -> Map.of(id, Map.of("logprob", -1))).toList());
        }
        return Map.of("model", request.get("model"), "choices", List.of(choice));
    }

    Map<String, Object> chat(String weights) {
        checkSampling(1);
        checkTools();
        Refusal.unless(!request.path("logprobs").isNumber(), 400, "logprobs must be a boolean");
        String reasoning = traits.contains(StandInVllm.Trait.OLD_RELEASE) ? "reasoning_content" : "reasoning";
        Map<String, Object> choice = new HashMap<>(Map.of("message", Map.of("content", weights, reasoning, "because")));
        Map<String, Object> reply = new HashMap<>(Map.of("model", request.get("model"), "choices", List.of(choice)));
        if (wantsTokenIds()) {
            reply.put("prompt_token_ids", List.of(1));
            choice.put("token_ids", List.of(7, 8));
        }
        if (request.path("logprobs").asBoolean()) {
            choice.put("logprobs", Map.of("content", List.of(Map.of("logprob", -0.25), Map.of("logprob", -1.5))));
        }
        return reply;
    }

    private boolean wantsTokenIds() {
        return request.path("return_token_ids").asBoolean();
    }

    private void checkSampling(int promptTokens) {
        Refusal.unless(request.path("top_p").asDouble(1) > 0, 400, "top_p must be in (0, 1]");
        Refusal.unless(request.path("top_k").asInt() >= -1, 400, "top_k must be at least -1");
        Refusal.unless(
                promptTokens + request.path("max_tokens").asInt() <= CONTEXT,
                400,
                "This model's maximum context length is " + CONTEXT + " tokens.");
    }

    private void checkTools() {
        JsonNode tools = request.path("tools");
        JsonNode choice = request.path("tool_choice");
        String mode = choice.isObject() ? "required" : choice.asText(tools.isArray() ? "auto" : "none");
        Refusal.unless(!tools.isArray() || !tools.isEmpty(), 400, "tools must not be an empty array");
        Refusal.unless(Set.of("none", "auto", "required").contains(mode), 400, "invalid tool_choice");
        Refusal.unless(mode.equals("none") || tools.isArray(), 400, "tool_choice needs tools");
        Refusal.unless(
                !choice.isObject() || tools.findValues("name").contains(choice.at("/function/name")),
                400,
                "the chosen tool is not among the tools");
        Refusal.unless(
                !mode.equals("auto") || !traits.contains(StandInVllm.Trait.NO_TOOL_PARSER),
                400,
                "auto tool choice requires --enable-auto-tool-choice and --tool-call-parser");
    }
}
