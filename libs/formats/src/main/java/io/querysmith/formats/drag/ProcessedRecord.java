package io.querysmith.formats.drag;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A trajectory reduced to what training rows are made of: DRAG's processed record.
 *
 * @param bestSearch the hit with the highest score, and the earliest of those
 * @param cumulativeEffortScore 1 less the share of all results that came before the first hit
 * @param answerCorrect always null, as in DRAG
 * @param turns Querysmith's own: the turns worth learning, if the trajectory kept their context
 */
public record ProcessedRecord(
        String id,
        String question,
        DragTrajectory.GroundTruth groundTruth,
        List<Search> searches,
        @Nullable Search bestSearch,
        double bestRankScore,
        @Nullable Search firstSuccessSearch,
        @Nullable Integer firstSuccessStep,
        int totalSearches,
        boolean gtEverFound,
        double cumulativeEffortScore,
        @Nullable List<String> finalAnswer,
        @Nullable Boolean answerCorrect,
        List<Pair> queryPairs,
        String model,
        DragTrajectory.@Nullable SamplingConfig samplingConfig,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<GoodTurn> turns) {

    /** A search whose query is not empty. */
    public record Search(
            int step,
            String query,
            @Nullable String reasoning,
            List<DragTrajectory.Result> results,
            boolean gtFound,
            @Nullable Integer gtRank,
            @Nullable Double rankScore) {

        /** A miss scores 0. */
        double score() {
            return requireNonNullElse(rankScore, 0.0);
        }
    }

    /** Two searches of one trajectory with different scores. */
    public record Pair(Search better, Search worse) {}

    /** A turn to imitate. Its score is that of its best search, or for an answer the trajectory's best. */
    public record GoodTurn(int step, double rankScore, DragTrajectory.Turn turn) {}
}
