package io.querysmith.engine.sampling;

import java.util.List;

/**
 * A group of completions of one prompt.
 *
 * @param seed the same seed repeats the group; its members still differ
 * @param stop a completion ends before the first of these strings
 * @param alternatives how many of the likeliest tokens to report beside each chosen one
 */
public record SamplingRequest(
        List<Integer> prompt,
        int samples,
        int maxTokens,
        Decoding decoding,
        long seed,
        List<String> stop,
        int alternatives) {

    public SamplingRequest {
        prompt = List.copyOf(prompt);
        stop = List.copyOf(stop);
        if (prompt.isEmpty()) {
            throw new IllegalArgumentException("prompt must hold at least one token");
        }
        if (samples < 1 || maxTokens < 1 || alternatives < 0) {
            throw new IllegalArgumentException(
                    "A request needs at least one sample and one token, and no negative alternatives; got %d, %d and %d"
                            .formatted(samples, maxTokens, alternatives));
        }
        if (stop.contains("")) {
            throw new IllegalArgumentException("stop must not hold an empty string");
        }
    }

    /** The most tokens that the prompt and one completion can come to. */
    public long longestSequence() {
        return (long) prompt.size() + maxTokens;
    }
}
