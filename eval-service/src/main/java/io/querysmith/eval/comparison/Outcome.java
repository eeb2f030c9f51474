package io.querysmith.eval.comparison;

import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.run.Step;
import io.querysmith.contracts.search.SearchResult;
import io.querysmith.contracts.topic.ScoredTrajectory;
import io.querysmith.metrics.rank.Ranks;
import java.util.List;
import java.util.OptionalInt;

/** How one system did on one question. It is judged by its first search, so that more turns buy nothing. */
public record Outcome(Question question, ScoredTrajectory scored) {
    private static final int MRR_DEPTH = 10;

    public SearchResult search() {
        List<Step> steps = scored.trajectory().steps();
        return steps.isEmpty()
                ? new SearchResult("", List.of(), 0, List.of())
                : steps.getFirst().search();
    }

    public OptionalInt rank() {
        Integer rank =
                scored.scores().isEmpty() ? null : scored.scores().getFirst().rank();
        return rank == null ? OptionalInt.empty() : OptionalInt.of(rank);
    }

    public double reciprocalRank() {
        return Ranks.reciprocal(rank(), MRR_DEPTH);
    }
}
