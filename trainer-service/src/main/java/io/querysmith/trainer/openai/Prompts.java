package io.querysmith.trainer.openai;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.engine.model.Tokenizer;
import java.util.List;

/** The four shapes of OpenAI's {@code prompt}: a text, a list of token ids, or a list of either. */
final class Prompts {
    private static final int MAX_PROMPTS = 128;

    private Prompts() {}

    static List<List<Integer>> tokensOf(JsonNode prompt, Tokenizer tokenizer) {
        if (!prompt.isArray() || isTokenList(prompt)) {
            return List.of(tokensOfOne(prompt, tokenizer));
        }
        if (prompt.size() > MAX_PROMPTS) {
            throw BadRequest.invalid("prompt", "a list of at most " + MAX_PROMPTS + " prompts");
        }
        return prompt.valueStream().map(each -> tokensOfOne(each, tokenizer)).toList();
    }

    private static List<Integer> tokensOfOne(JsonNode prompt, Tokenizer tokenizer) {
        if (!prompt.isTextual() && !isTokenList(prompt)) {
            throw BadRequest.invalid("prompt", "a text, a list of token ids, or a list of either");
        }
        List<Integer> tokens = prompt.isTextual()
                ? tokenizer.encodePrompt(prompt.asText())
                : prompt.valueStream().map(JsonNode::intValue).toList();
        if (tokens.isEmpty()) {
            throw BadRequest.invalid("prompt", "at least one token long");
        }
        return tokens;
    }

    private static boolean isTokenList(JsonNode prompt) {
        return prompt.isArray() && prompt.valueStream().allMatch(JsonNode::isInt);
    }
}
