package io.querysmith.search.index;

import java.util.List;

/**
 * The best pages for a query. A tie goes to the earlier page.
 *
 * @param total how many pages match
 */
public record Ranking(long total, List<ScoredPage> best) {

    /** A page matches if its score is above {@code miss}, which NaN never is. */
    public static Ranking of(double[] scoreByDoc, double miss, int depth) {
        int total = 0;
        for (double score : scoreByDoc) {
            total += score > miss ? 1 : 0;
        }
        return new Ranking(total, BestPages.of(scoreByDoc, miss, Math.min(depth, total)));
    }
}
