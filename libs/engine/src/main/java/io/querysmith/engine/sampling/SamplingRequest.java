package io.querysmith.engine.sampling;

import io.querysmith.engine.model.Passage;
import io.querysmith.engine.vision.Picture;
import java.util.List;

/**
 * A group of completions of one prompt.
 *
 * @param seed the same seed repeats the group; its members still differ
 * @param stop a completion ends before the first of these strings
 * @param alternatives how many of the likeliest tokens to report beside each chosen one
 * @param pictures what the runs of pad tokens in the prompt stand for
 */
public record SamplingRequest(
        List<Integer> prompt,
        int samples,
        int maxTokens,
        Decoding decoding,
        long seed,
        List<String> stop,
        int alternatives,
        List<Picture> pictures) {

    public SamplingRequest {
        prompt = List.copyOf(prompt);
        stop = List.copyOf(stop);
        pictures = List.copyOf(pictures);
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

    public SamplingRequest(
            List<Integer> prompt,
            int samples,
            int maxTokens,
            Decoding decoding,
            long seed,
            List<String> stop,
            int alternatives) {
        this(prompt, samples, maxTokens, decoding, seed, stop, alternatives, List.of());
    }

    public SamplingRequest withPictures(List<Picture> shown) {
        return new SamplingRequest(prompt, samples, maxTokens, decoding, seed, stop, alternatives, shown);
    }

    Passage passage() {
        return new Passage(prompt, pictures);
    }

    /** The most tokens that the prompt and one completion can come to. */
    public long longestSequence() {
        return (long) prompt.size() + maxTokens;
    }
}
