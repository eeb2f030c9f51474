package io.querysmith.engine.sampling;

/**
 * How the next token is chosen.
 *
 * @param temperature zero always takes the likeliest token
 * @param topK only this many of the likeliest tokens can be drawn; zero sets no limit
 * @param topP of those, only the fewest that hold this share of the probability
 * @param repetitionPenalty above 1, it discourages the tokens of the prompt and of the completion so far
 */
public record Decoding(double temperature, int topK, double topP, double repetitionPenalty) {
    public static final Decoding GREEDY = new Decoding(0, 0, 1);

    public Decoding(double temperature, int topK, double topP) {
        this(temperature, topK, topP, 1);
    }

    public Decoding {
        if (!(repetitionPenalty > 0) || Double.isInfinite(repetitionPenalty)) {
            throw new IllegalArgumentException("repetition_penalty must be above 0, not " + repetitionPenalty);
        }
        if (!(temperature >= 0) || Double.isInfinite(temperature)) {
            throw new IllegalArgumentException("temperature must be zero or more, not " + temperature);
        }
        if (topK < 0) {
            throw new IllegalArgumentException("top_k must be zero or more, not " + topK);
        }
        if (!(topP > 0 && topP <= 1)) {
            throw new IllegalArgumentException("top_p must be above 0 and at most 1, not " + topP);
        }
    }
}
