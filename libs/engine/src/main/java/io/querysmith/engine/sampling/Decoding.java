package io.querysmith.engine.sampling;

/**
 * How the next token is chosen.
 *
 * @param temperature zero always takes the likeliest token
 * @param topK only this many of the likeliest tokens can be drawn; zero sets no limit
 * @param topP of those, only the fewest that hold this share of the probability
 */
public record Decoding(double temperature, int topK, double topP) {
    public static final Decoding GREEDY = new Decoding(0, 0, 1);

    public Decoding {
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
