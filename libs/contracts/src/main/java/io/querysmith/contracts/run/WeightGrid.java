package io.querysmith.contracts.run;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.search.Weights;
import java.util.List;
import java.util.stream.Stream;

/** The values to try of each of the {@link Weights} that need no model. */
public record WeightGrid(
        List<Double> enrichment,
        List<Boolean> merged,
        List<Double> pairs,
        List<Double> reliability,
        List<Double> k1,
        List<Double> b) {
    /** A trajectory holds a search for each. */
    private static final int MOST_COMBINATIONS = 128;

    public WeightGrid {
        Bounds.each("enrichment", enrichment, 0, 100);
        Bounds.each("pairs", pairs, 0, 100);
        Bounds.each("reliability", reliability, 0, 4);
        Bounds.each("k1", k1, 0, 100);
        Bounds.each("b", b, 0, 1);
        if (merged.isEmpty()) {
            throw new InvalidInputException("'merged' must list false, true or both");
        }
        long combinations = Stream.of(enrichment, merged, pairs, reliability, k1, b)
                .mapToLong(List::size)
                .reduce(1, Math::multiplyExact);
        requireFew("'weights' has", combinations);
    }

    static void requireFew(String subject, long combinations) {
        if (combinations > MOST_COMBINATIONS) {
            throw new InvalidInputException(
                    "%s %d combinations, and the limit is %d".formatted(subject, combinations, MOST_COMBINATIONS));
        }
    }

    /** Every combination, earlier values first. With no enrichment there is nothing to merge. */
    public List<Weights> candidates() {
        return enrichment.stream()
                .flatMap(added -> merged.stream().flatMap(asOne -> candidates(added, asOne && added > 0)))
                .distinct()
                .toList();
    }

    private Stream<Weights> candidates(double added, boolean asOne) {
        return pairs.stream()
                .flatMap(paired -> reliability.stream()
                        .flatMap(power -> k1.stream()
                                .flatMap(saturation -> b.stream()
                                        .map(length ->
                                                new Weights(added, asOne, paired, power, saturation, length, 0)))));
    }
}
