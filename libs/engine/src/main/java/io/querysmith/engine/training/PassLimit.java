package io.querysmith.engine.training;

import java.util.ArrayList;
import java.util.List;

/** The most that one forward pass takes, which bounds memory. A larger batch accumulates over several passes. */
public record PassLimit(int rows, int tokens) {

    public PassLimit {
        if (rows < 1 || tokens < 1) {
            throw new IllegalArgumentException(
                    "A pass needs room for a row and a token, not %d and %d".formatted(rows, tokens));
        }
    }

    /** An example with more tokens than the limit has a pass to itself. A pair counts as one row. */
    <E extends Example> List<ForwardPass<E>> split(List<E> batch) {
        List<List<E>> passes = new ArrayList<>();
        int room = 0;
        for (E example : batch) {
            if (example.tokenCount() > room || passes.getLast().size() == rows) {
                passes.add(new ArrayList<>());
                room = tokens;
            }
            passes.getLast().add(example);
            room -= example.tokenCount();
        }
        return passes.stream().map(ForwardPass::new).toList();
    }
}
