package io.querysmith.search.dense;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.search.Embedding;
import io.querysmith.search.index.Blend;
import io.querysmith.search.index.Ranking;
import io.querysmith.search.index.ScoredPage;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Ranks pages by their closeness to one vector, alone or beside words. */
public final class VectorSearch {
    /** In an approximate search, so many of the words' best pages are measured too. */
    private static final int PAGES_OF_WORDS = 1000;

    private final VectorIndex index;
    private final float[] direction;

    private VectorSearch(VectorIndex index, float[] direction) {
        this.index = index;
        this.direction = direction;
    }

    public static VectorSearch of(@Nullable VectorIndex index, Embedding vector) {
        if (index == null) {
            throw new InvalidInputException("The query has a vector, and its index has none. Search a hybrid index.");
        }
        return new VectorSearch(index, vector.direction());
    }

    public Ranking alone(int depth) throws IOException {
        return Ranking.of(index.cosines(direction, List.of(), depth), Double.NEGATIVE_INFINITY, depth);
    }

    /** BM25 grows with a query's length and a corpus's size, so the best page's counts 1. */
    public Blend addedTo(double weight) {
        return (words, depth) -> {
            List<ScoredPage> byWords =
                    Ranking.of(words, 0, index.isExact() ? 1 : PAGES_OF_WORDS).best();
            double best = byWords.isEmpty() ? 1 : byWords.getFirst().score();
            double[] sums = index.cosines(direction, byWords, depth);
            for (int page = 0; page < sums.length; page++) {
                if (!Double.isNaN(sums[page])) {
                    sums[page] = weight * sums[page] + words[page] / best;
                } else if (words[page] > 0) {
                    sums[page] = words[page] / best;
                }
            }
            return Ranking.of(sums, Double.NEGATIVE_INFINITY, depth);
        };
    }
}
