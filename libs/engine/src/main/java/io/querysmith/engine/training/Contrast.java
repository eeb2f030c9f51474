package io.querysmith.engine.training;

import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A question, with the pages that answer it and some that do not. Pages are named by their place in a list.
 *
 * @param tokens as the encoder reads them
 * @param negatives absent to hold the question against every page
 */
public record Contrast(List<Integer> tokens, Set<Integer> evidence, Optional<Set<Integer>> negatives) {
    public Contrast {
        if (evidence.isEmpty()) {
            throw new IllegalArgumentException("A question needs a page that answers it");
        }
    }
}
