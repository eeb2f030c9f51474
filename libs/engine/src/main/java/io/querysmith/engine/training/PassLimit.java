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

    /** A row with more tokens than the limit has a pass to itself. */
    List<List<TrainingRow>> split(List<TrainingRow> batch) {
        List<List<TrainingRow>> passes = new ArrayList<>();
        int room = 0;
        for (TrainingRow row : batch) {
            if (row.tokens().size() > room || passes.getLast().size() == rows) {
                passes.add(new ArrayList<>());
                room = tokens;
            }
            passes.getLast().add(row);
            room -= row.tokens().size();
        }
        return passes;
    }
}
