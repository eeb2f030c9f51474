package io.querysmith.metrics.rank;

import java.util.Collection;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** What the position of the right page is worth. Ranks count from 1, and an empty rank is a miss. */
public final class Ranks {
    /** The reward falls to 0 just beyond this rank, so there is no need to search deeper. */
    public static final int REWARD_DEPTH = 100;

    public static final int MRR_DEPTH = 10;

    private Ranks() {}

    /** The rank of the first hit that is any of the evidence. */
    public static <T> OptionalInt ofBest(List<T> hits, Collection<T> evidence) {
        return IntStream.range(0, hits.size())
                .filter(i -> evidence.contains(hits.get(i)))
                .map(i -> i + 1)
                .findFirst();
    }

    /** Falls with the logarithm of the rank, so that moving a page from 80th to 20th still counts. */
    public static double reward(OptionalInt rank) {
        return rank.isPresent() ? Math.max(0, 1 - Math.log(rank.getAsInt()) / Math.log(REWARD_DEPTH + 1)) : 0;
    }

    /** DRAG's score, (k - rank + 1) / k, which a page beyond the first {@code k} does not have. */
    public static OptionalDouble rankScore(OptionalInt rank, int k) {
        return isWithin(rank, k) ? OptionalDouble.of((k - rank.getAsInt() + 1.0) / k) : OptionalDouble.empty();
    }

    public static double reciprocal(OptionalInt rank, int depth) {
        return isWithin(rank, depth) ? 1.0 / rank.getAsInt() : 0;
    }

    public static double hit(OptionalInt rank, int depth) {
        return isWithin(rank, depth) ? 1 : 0;
    }

    private static boolean isWithin(OptionalInt rank, int depth) {
        return rank.isPresent() && rank.getAsInt() <= depth;
    }
}
