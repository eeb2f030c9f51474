package io.querysmith.eval.comparison;

import static java.util.stream.Collectors.toSet;

import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.run.Step;
import io.querysmith.contracts.search.Hit;
import io.querysmith.contracts.search.SearchResult;
import io.querysmith.contracts.topic.ScoredTrajectory;
import io.querysmith.metrics.answer.Overlap;
import io.querysmith.metrics.rank.Ranks;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/** How one system did on one question, judged by its {@linkplain Step#decisive decisive} search. */
public record Outcome(Question question, ScoredTrajectory scored) {

    /** Absent if the system never searched. */
    public Optional<Step> step() {
        return Step.decisive(scored.trajectory().steps());
    }

    public SearchResult search() {
        return step().map(Step::search)
                .map(search -> search.top(Ranks.MRR_DEPTH))
                .orElse(SearchResult.NONE);
    }

    public OptionalInt rank() {
        return scored.decisiveScore()
                .map(ScoredTrajectory.StepScore::rank)
                .map(OptionalInt::of)
                .orElse(OptionalInt.empty());
    }

    public double recall() {
        return Overlap.of(search().hits().stream().map(Hit::ref).collect(toSet()), Set.copyOf(question.evidencePages()))
                .recall();
    }

    public double reciprocalRank() {
        return Ranks.reciprocal(rank(), Ranks.MRR_DEPTH);
    }
}
