package io.querysmith.contracts.run;

import io.querysmith.contracts.json.WireName;

/** The steps that runs are made of. */
public enum Stage implements WireName {
    /** The model is fetched and checked. */
    PREPARE,
    /** The weights that need no model are chosen on the dev split. */
    TUNE,
    /** Training questions are searched, and each one's best query is kept. */
    COLLECT,
    TRAIN,
    /** Steps of RL, each a batch that is searched and then trained on. */
    REINFORCE,
    /** The latest checkpoint is measured on the dev split. */
    CHECK,
    /** The systems are compared on the dev split. */
    CHOOSE,
    /** The systems are measured on the test split. */
    TEST,
    /** An agent searches, for the trajectories' own sake. */
    SEARCH,
    /** An adapter is folded into its base. */
    MERGE
}
