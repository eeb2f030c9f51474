package io.querysmith.metrics.answer;

import java.util.Set;

/** How well cited pages or documents match the evidence. Each value is 0 where its denominator is. */
public record Overlap(double precision, double recall, double f1) {

    public static <T> Overlap of(Set<T> predicted, Set<T> gold) {
        double shared = (double) predicted.stream().filter(gold::contains).count();
        if (shared == 0) {
            return new Overlap(0, 0, 0);
        }
        return new Overlap(
                shared / predicted.size(), shared / gold.size(), 2 * shared / (predicted.size() + gold.size()));
    }
}
