package io.querysmith.contracts.run;

import io.querysmith.contracts.json.WireName;

/** The steps that runs are made of. */
public enum Stage implements WireName {
    /** The model is fetched and checked. */
    PREPARE,
    /** Training questions are searched, and each one's best query is kept. */
    COLLECT,
    TRAIN,
    /** The systems are compared on the dev split. */
    CHOOSE,
    /** The systems are measured on the test split. */
    TEST,
    /** An agent searches, for the trajectories' own sake. */
    SEARCH,
    /** An adapter is folded into its base. */
    MERGE
}
