package io.querysmith.contracts.run;

/** How a model's words are drawn. A temperature of 0 is greedy. */
public record Sampling(double temperature, double topP, int maxTokens) {
    public static Sampling greedy(int maxTokens) {
        return new Sampling(0, 1, maxTokens);
    }
}
