package io.querysmith.gateway.modelstudio.serving;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.querysmith.contracts.json.Json;
import io.querysmith.gateway.http.Settings;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A request's {@code parameters}. */
record GenerationOptions(Settings given) {
    private static final int MOST_CHOICES = 4;
    private static final int LARGEST_TOP_K = 100;
    private static final String FORMAT = "result_format";

    /** These mean the same to the trainer, which checks them. */
    private static final List<String> SHARED = List.of(
            "repetition_penalty",
            "presence_penalty",
            "frequency_penalty",
            "logit_bias",
            "max_completion_tokens",
            "seed",
            "enable_thinking",
            "thinking_budget",
            "reasoning_effort",
            "tools",
            "tool_choice",
            "parallel_tool_calls",
            "response_format",
            "logprobs",
            "top_logprobs");

    private static final List<String> LACKING = List.of(
            "enable_search",
            "search_options",
            "enable_code_interpreter",
            "translation_options",
            "vl_high_resolution_images",
            "vl_enable_image_hw_output",
            "ocr_options",
            "asr_options");

    /** The options of OpenAI's chat that ask for the same. */
    ObjectNode asOpenAis() {
        given.refuseAny(LACKING);
        ObjectNode options = Json.mapper().createObjectNode();
        SHARED.forEach(key -> given.raw(key).ifPresent(value -> options.set(key, value)));
        given.between("temperature", 0, 2).ifPresent(value -> options.put("temperature", value));
        given.positive("top_p", 1).ifPresent(value -> options.put("top_p", value));
        given.whole("top_k", 0, Integer.MAX_VALUE)
                .ifPresent(value -> options.put("top_k", value > LARGEST_TOP_K ? 0 : value));
        given.whole("max_tokens", 1, Integer.MAX_VALUE).ifPresent(value -> options.put("max_answer_tokens", value));
        given.raw("stop").ifPresent(stop -> options.set(stop.path(0).isNumber() ? "stop_token_ids" : "stop", stop));
        return options.put("n", choices());
    }

    /** Bare text has no room for calls, scores or a second choice. */
    boolean wantsMessages() {
        boolean needed =
                choices() > 1 || given.has("tools") || given.flag("logprobs").orElse(false);
        boolean wanted =
                given.choice(FORMAT, Map.of("text", false, "message", true)).orElse(needed);
        if (needed && !wanted) {
            throw given.mustBe(FORMAT, "message, for 'tools', 'logprobs' or 'n'");
        }
        return wanted;
    }

    /** The clients know Model Studio's default by the model's name. */
    boolean wantsIncrements(String model) {
        return given.flag("incremental_output")
                .orElse(model.toLowerCase(Locale.ROOT).contains("qwen3"));
    }

    private int choices() {
        return given.whole("n", 1, MOST_CHOICES).orElse(1);
    }
}
