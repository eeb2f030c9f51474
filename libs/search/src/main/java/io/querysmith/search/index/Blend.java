package io.querysmith.search.index;

import java.io.IOException;

/** Makes a ranking of what a query's words score on every page. */
@FunctionalInterface
public interface Blend {
    Blend WORDS_ALONE = (scores, depth) -> Ranking.of(scores, 0, depth);

    Ranking rank(double[] wordScores, int depth) throws IOException;
}
