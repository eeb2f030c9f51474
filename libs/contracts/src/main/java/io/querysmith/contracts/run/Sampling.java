package io.querysmith.contracts.run;

/** How a model's words are drawn. A temperature of 0 is greedy, and a repetition penalty of 1 is none. */
public record Sampling(double temperature, double topP, double repetitionPenalty, int maxTokens) {

    public Sampling {
        Bounds.between("temperature", temperature, 0, 2);
        Bounds.positive("top_p", topP, 1);
        Bounds.positive("repetition_penalty", repetitionPenalty, 10);
        Bounds.between("max_tokens", maxTokens, 1, 32_768);
    }

    public static Sampling greedy(int maxTokens) {
        return new Sampling(0, 1, 1, maxTokens);
    }

    public Sampling atMost(int tokens) {
        return new Sampling(temperature, topP, repetitionPenalty, Math.min(maxTokens, tokens));
    }
}
