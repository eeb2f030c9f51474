package io.querysmith.contracts.report;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;

/**
 * One system's means over all the questions of a split.
 *
 * @param recallAt10 the share of a question's evidence pages among the first ten hits, where a hit needs only one
 * @param differenceFromQuestion paired, question by question
 * @param wellFormed the share of an agent's steps that had no flaw
 * @param answers for an agent that answers, over the questions that have gold answers
 */
public record SystemScores(
        int n,
        @JsonProperty("mrr_at_10") double mrrAt10,
        @JsonProperty("hit_at_1") double hitAt1,
        @JsonProperty("hit_at_3") double hitAt3,
        @JsonProperty("recall_at_10") double recallAt10,
        Estimates intervals,
        Estimates differenceFromQuestion,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double wellFormed,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Answers answers) {

    /** ANLS*, the share of answers that reach 0.5 of it, and the citations' F1. */
    public record Answers(
            int n,
            Estimate anls,
            Estimate accuracy,
            @JsonProperty("page_f1") Estimate pageF1) {}

    /** An estimate for each metric. */
    public record Estimates(
            @JsonProperty("mrr_at_10") Estimate mrrAt10,
            @JsonProperty("hit_at_1") Estimate hitAt1,
            @JsonProperty("hit_at_3") Estimate hitAt3) {}
}
