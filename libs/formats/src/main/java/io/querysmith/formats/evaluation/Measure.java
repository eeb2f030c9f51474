package io.querysmith.formats.evaluation;

import static java.util.stream.Collectors.averagingDouble;
import static java.util.stream.Collectors.groupingBy;

import io.querysmith.contracts.json.WireName;
import io.querysmith.metrics.answer.Anls;
import io.querysmith.metrics.rank.Ranks;
import io.querysmith.metrics.summary.Outcome;
import java.util.List;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;

/** What is averaged over all questions, with a miss as 0. */
enum Measure implements WireName {
    SUCCESS_RATE,
    AVG_ITERATIONS,
    FIRST_SEARCH_MRR,
    BEST_SEARCH_MRR,
    ANY_EVIDENCE_MRR,
    HIT_AT_1,
    HIT_AT_3,
    HIT_AT_5,
    AVG_ANLS,
    ANLS_ACCURACY,
    AVG_PAGE_F1,
    AVG_DOC_F1;

    private static final int ANY_DEPTH = Integer.MAX_VALUE;

    /**
     * Each question's value, by id: empty if the rows do not hold it. The samples of one question are averaged, since
     * they are not independent.
     */
    SortedMap<String, Double> byQuestion(List<ScoredQuestion> rows) {
        if (this == ANY_EVIDENCE_MRR
                && rows.stream().anyMatch(row -> row.anyEvidenceRank().isEmpty())) {
            return new TreeMap<>();
        }
        return rows.stream().collect(groupingBy(ScoredQuestion::id, TreeMap::new, averagingDouble(this::of)));
    }

    private double of(ScoredQuestion row) {
        Outcome outcome = row.outcome();
        OptionalInt first = outcome.retrieval().firstSearchRank();
        return switch (this) {
            case SUCCESS_RATE -> Ranks.hit(outcome.retrieval().bestRank(), ANY_DEPTH);
            case AVG_ITERATIONS -> outcome.turns();
            case FIRST_SEARCH_MRR -> Ranks.reciprocal(first, ANY_DEPTH);
            case BEST_SEARCH_MRR -> Ranks.reciprocal(outcome.retrieval().bestRank(), ANY_DEPTH);
            case ANY_EVIDENCE_MRR -> Ranks.reciprocal(row.anyEvidenceRank().orElseThrow(), ANY_DEPTH);
            case HIT_AT_1 -> Ranks.hit(first, 1);
            case HIT_AT_3 -> Ranks.hit(first, 3);
            case HIT_AT_5 -> Ranks.hit(first, 5);
            case AVG_ANLS -> outcome.anls();
            case ANLS_ACCURACY -> outcome.anls() >= Anls.CORRECT ? 1 : 0;
            case AVG_PAGE_F1 -> outcome.pages().f1();
            case AVG_DOC_F1 -> outcome.documents().f1();
        };
    }
}
