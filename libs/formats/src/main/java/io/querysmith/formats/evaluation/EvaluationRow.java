package io.querysmith.formats.evaluation;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.querysmith.contracts.data.Evidence;
import io.querysmith.formats.drag.DragTrajectory;
import io.querysmith.metrics.answer.Anls;
import io.querysmith.metrics.answer.Overlap;
import io.querysmith.metrics.rank.Ranks;
import io.querysmith.metrics.summary.Outcome;
import io.querysmith.metrics.summary.Retrieval;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * One line of {@code evaluate}'s results. As in DRAG, success and the ranks are about the first evidence page alone.
 * The last three fields are Querysmith's own.
 *
 * @param success whether any search found that page, which says nothing about the answer
 * @param anyEvidenceRank the best rank of any evidence page, in the first search that found anything
 */
public record EvaluationRow(
        String id,
        String question,
        List<String> answer,
        List<DragTrajectory.Citation> citations,
        int iterations,
        List<List<String>> groundTruthAnswers,
        List<Evidence> groundTruthLocations,
        @Nullable String category,
        boolean success,
        @Nullable Integer iterationsToSuccess,
        @Nullable Integer firstHitRank,
        @Nullable Integer bestRank,
        double anlsScore,
        double pageF1,
        double pagePrecision,
        double pageRecall,
        double docF1,
        double docPrecision,
        double docRecall,
        List<Search> searchHistory,
        @Nullable String error,
        @Nullable Integer anyEvidenceRank) {

    /** One search, as MADQA's scorer counts effort by them. */
    public record Search(int iteration, String query, int numResults) {}

    public static EvaluationRow of(DragTrajectory trajectory) {
        DragTrajectory.GroundTruth gold = trajectory.groundTruth();
        List<Evidence> evidence = gold.evidence();
        List<DragTrajectory.Iteration> searches = trajectory.iterations().stream()
                .filter(DragTrajectory.Iteration::ranSearch)
                .toList();
        Retrieval retrieval = Retrieval.of(searches.stream()
                .map(search -> new Retrieval.Search(
                        search.step(), rank(search, evidence.stream().limit(1).toList())))
                .toList());
        List<String> answer = requireNonNullElse(trajectory.finalAnswer(), List.of());
        List<DragTrajectory.Citation> citations = requireNonNullElse(trajectory.finalCitations(), List.of());
        CitationScores cited = CitationScores.of(citations, evidence);
        return new EvaluationRow(
                trajectory.questionId(),
                trajectory.question(),
                answer,
                citations,
                trajectory.totalIterations(),
                gold.variants(),
                evidence,
                gold.category(),
                retrieval.bestRank().isPresent(),
                orNull(retrieval.turn()),
                orNull(retrieval.firstSearchRank()),
                orNull(retrieval.bestRank()),
                Anls.score(answer, gold.variants()),
                cited.pages().f1(),
                cited.pages().precision(),
                cited.pages().recall(),
                cited.documents().f1(),
                cited.documents().precision(),
                cited.documents().recall(),
                searches.stream()
                        .map(search -> new Search(
                                search.step(),
                                requireNonNull(search.query()),
                                search.results().size()))
                        .toList(),
                trajectory.error(),
                orNull(searches.stream()
                        .filter(search -> !search.results().isEmpty())
                        .limit(1)
                        .flatMapToInt(search -> rank(search, evidence).stream())
                        .findFirst()));
    }

    ScoredQuestion scores() {
        return new ScoredQuestion(
                id,
                new Outcome(
                        iterations,
                        new Retrieval(optional(iterationsToSuccess), optional(firstHitRank), optional(bestRank)),
                        anlsScore,
                        new Overlap(pagePrecision, pageRecall, pageF1),
                        new Overlap(docPrecision, docRecall, docF1)),
                error != null,
                Optional.of(optional(anyEvidenceRank)));
    }

    private static OptionalInt rank(DragTrajectory.Iteration search, List<Evidence> pages) {
        return Ranks.ofBest(
                search.results().stream()
                        .map(hit -> new Evidence(hit.file(), hit.pageNumber()))
                        .toList(),
                pages);
    }

    private static @Nullable Integer orNull(OptionalInt value) {
        return value.isPresent() ? value.getAsInt() : null;
    }

    private static OptionalInt optional(@Nullable Integer value) {
        return value == null ? OptionalInt.empty() : OptionalInt.of(value);
    }
}
