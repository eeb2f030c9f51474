package io.querysmith.contracts.run;

import io.querysmith.contracts.json.WireName;

/** How much a row of a training file counts, by the scores that it carries. */
public enum WeightScheme implements WireName {
    NONE,
    RANK_SCORE,
    /** The square of the rank score. */
    RANK_SQ,
    /** The cumulative effort score, which is higher for an earlier hit. */
    INV_EFFORT,
    /** Twice as much if the evidence came first. */
    BINARY
}
