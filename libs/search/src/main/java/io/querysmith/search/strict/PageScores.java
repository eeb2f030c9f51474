package io.querysmith.search.strict;

import io.querysmith.search.index.Ranking;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A score for each page that matches a clause. The others hold NaN, which no arithmetic turns into a score. */
final class PageScores {
    private static final double MISS = Double.NaN;

    private final double[] scores;

    /** No page matches yet. */
    PageScores(int pages) {
        scores = new double[pages];
        Arrays.fill(scores, MISS);
    }

    /** Each page that passes scores 1. */
    static PageScores where(int pages, IntPredicate test) {
        PageScores found = new PageScores(pages);
        IntStream.range(0, pages).filter(test).forEach(doc -> found.add(doc, 1));
        return found;
    }

    boolean matches(int doc) {
        return !Double.isNaN(scores[doc]);
    }

    void add(int doc, double score) {
        scores[doc] = matches(doc) ? scores[doc] + score : score;
    }

    /** Changes these scores, and returns them. */
    PageScores times(double factor) {
        // Boosts within boosts could reach infinity, which JSON cannot hold.
        Arrays.setAll(scores, doc -> Math.min(scores[doc] * factor, Integer.MAX_VALUE));
        return this;
    }

    /** Changes these scores, and returns them. */
    PageScores join(Operator operator, PageScores right) {
        Arrays.setAll(scores, doc -> switch (operator) {
            case AND -> scores[doc] + right.scores[doc];
            case OR -> matches(doc) ? scores[doc] + right.orZero(doc) : right.scores[doc];
            case ANDNOT -> right.matches(doc) ? MISS : scores[doc];
            case ANDMAYBE -> scores[doc] + right.orZero(doc);
            case REQUIRE -> right.matches(doc) ? scores[doc] : MISS;
        });
        return this;
    }

    IntStream docs() {
        return IntStream.range(0, scores.length).filter(this::matches);
    }

    Ranking top(int depth) {
        return Ranking.of(scores, Double.NEGATIVE_INFINITY, depth);
    }

    private double orZero(int doc) {
        return matches(doc) ? scores[doc] : 0;
    }
}
