package io.querysmith.engine.sampling;

import io.querysmith.engine.model.Passage;
import io.querysmith.engine.vision.Picture;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/**
 * A group of completions of one prompt.
 *
 * @param seed the same seed repeats the group; its members still differ
 * @param guide makes one for each member
 * @param alternatives how many of the likeliest tokens to report beside each chosen one
 * @param scoredTokens how many of the prompt's last tokens to report in the same way
 */
public record SamplingRequest(
        Passage passage,
        int samples,
        Ending ending,
        Decoding decoding,
        long seed,
        Supplier<Guide> guide,
        int alternatives,
        int scoredTokens) {
    public static final Supplier<Guide> UNGUIDED = () -> Guide.FREE;

    /**
     * When a completion ends.
     *
     * @param stop it ends before the first of these strings
     * @param atEndToken whether the model may end it too
     * @param stopTokens it ends at any of these, whose text is left out
     * @param limit makes one for each completion
     */
    public record Ending(
            int maxTokens, List<String> stop, boolean atEndToken, Set<Integer> stopTokens, Supplier<Limit> limit) {
        public Ending(int maxTokens, List<String> stop, boolean atEndToken) {
            this(maxTokens, stop, atEndToken, Set.of(), () -> Limit.NONE);
        }

        public Ending {
            stop = List.copyOf(stop);
            stopTokens = Set.copyOf(stopTokens);
            if (maxTokens < 0 || stop.contains("")) {
                throw new IllegalArgumentException("max_tokens must not be negative, nor a stop string empty");
            }
        }
    }

    public SamplingRequest {
        if (passage.tokens().isEmpty()) {
            throw new IllegalArgumentException("prompt must hold at least one token");
        }
        if (samples < 1 || alternatives < 0) {
            throw new IllegalArgumentException(
                    "A request needs at least one sample, and no negative alternatives; got %d and %d"
                            .formatted(samples, alternatives));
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
        this(
                Passage.ofText(prompt),
                samples,
                new Ending(maxTokens, stop, true),
                decoding,
                seed,
                UNGUIDED,
                alternatives,
                0);
    }

    public SamplingRequest withPictures(List<Picture> shown) {
        return new SamplingRequest(
                new Passage(prompt(), shown), samples, ending, decoding, seed, guide, alternatives, scoredTokens);
    }

    public List<Integer> prompt() {
        return passage.tokens();
    }

    /** The most tokens that the prompt and one completion can come to. */
    public long longestSequence() {
        return (long) prompt().size() + ending.maxTokens();
    }
}
