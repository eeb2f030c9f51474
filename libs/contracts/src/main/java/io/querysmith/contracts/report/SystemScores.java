package io.querysmith.contracts.report;

import com.fasterxml.jackson.annotation.JsonProperty;

/**
 * One system's means over all the questions of a split.
 *
 * @param differenceFromQuestion paired, question by question
 */
public record SystemScores(
        int n,
        @JsonProperty("mrr_at_10") double mrrAt10,
        @JsonProperty("hit_at_1") double hitAt1,
        @JsonProperty("hit_at_3") double hitAt3,
        Estimates intervals,
        Estimates differenceFromQuestion) {

    /** An estimate for each metric. */
    public record Estimates(
            @JsonProperty("mrr_at_10") Estimate mrrAt10,
            @JsonProperty("hit_at_1") Estimate hitAt1,
            @JsonProperty("hit_at_3") Estimate hitAt3) {}
}
