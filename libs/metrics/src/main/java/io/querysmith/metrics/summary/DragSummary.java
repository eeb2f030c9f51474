package io.querysmith.metrics.summary;

import io.querysmith.metrics.answer.Anls;
import io.querysmith.metrics.answer.Overlap;
import io.querysmith.metrics.rank.Ranks;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** DRAG's summary. Its ranks, MRRs and turns to success are means over hits alone, so a miss never lowers them. */
public final class DragSummary {

    private DragSummary() {}

    /** The values under DRAG's keys, in its order. A mean over nothing is 0. */
    public static Map<String, Number> of(List<Outcome> outcomes) {
        int[] turns = hits(outcomes, Retrieval::turn);
        int[] firstRanks = hits(outcomes, Retrieval::firstSearchRank);
        int[] bestRanks = hits(outcomes, Retrieval::bestRank);
        double all = Math.max(1, outcomes.size());
        Map<String, Number> summary = new LinkedHashMap<>();
        summary.put("total_questions", outcomes.size());
        summary.put("success_count", bestRanks.length);
        summary.put("success_rate", bestRanks.length / all);
        summary.put("avg_iterations", mean(outcomes, Outcome::turns));
        summary.put("avg_iterations_to_success", mean(turns));
        summary.put("first_hit_rate", firstRanks.length / all);
        summary.put("avg_first_hit_rank", mean(firstRanks));
        summary.put("first_search_mrr", meanReciprocal(firstRanks));
        summary.put("avg_best_rank", mean(bestRanks));
        summary.put("best_search_mrr", meanReciprocal(bestRanks));
        for (int depth : new int[] {1, 3, 5}) {
            summary.put(
                    "hit_at_" + depth,
                    mean(outcomes, outcome -> Ranks.hit(outcome.retrieval().firstSearchRank(), depth)));
        }
        summary.put("avg_anls", mean(outcomes, Outcome::anls));
        summary.put("anls_accuracy", mean(outcomes, outcome -> outcome.anls() >= Anls.CORRECT ? 1 : 0));
        putCitations(summary, "page", outcomes.stream().map(Outcome::pages).toList());
        putCitations(summary, "doc", outcomes.stream().map(Outcome::documents).toList());
        return summary;
    }

    private static void putCitations(Map<String, Number> summary, String level, List<Overlap> overlaps) {
        summary.put("avg_" + level + "_f1", mean(overlaps, Overlap::f1));
        summary.put("avg_" + level + "_precision", mean(overlaps, Overlap::precision));
        summary.put("avg_" + level + "_recall", mean(overlaps, Overlap::recall));
    }

    private static int[] hits(List<Outcome> outcomes, Function<Retrieval, OptionalInt> value) {
        return outcomes.stream()
                .map(Outcome::retrieval)
                .map(value)
                .flatMapToInt(OptionalInt::stream)
                .toArray();
    }

    private static double mean(int[] values) {
        return Arrays.stream(values).average().orElse(0);
    }

    private static double meanReciprocal(int[] ranks) {
        return Arrays.stream(ranks).mapToDouble(rank -> 1.0 / rank).average().orElse(0);
    }

    private static <T> double mean(List<T> items, ToDoubleFunction<T> value) {
        return items.stream().mapToDouble(value).average().orElse(0);
    }
}
