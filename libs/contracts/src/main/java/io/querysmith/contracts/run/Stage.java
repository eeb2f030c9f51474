package io.querysmith.contracts.run;

import io.querysmith.contracts.json.WireName;

/** The steps that runs are made of. */
public enum Stage implements WireName {
    /** The model is fetched and checked. */
    PREPARE,
    /** The pages get their vectors, unless they have them. */
    EMBED,

    /** The weights that need no model are chosen on the dev split. */
    TUNE,
    /** The weights of a hybrid search are chosen on the dev split. */
    BLEND,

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
    MERGE;

    /** For whoever watches a run. */
    public String description() {
        return switch (this) {
            case PREPARE -> "Fetching the model";
            case COLLECT -> "Collecting queries that find the right page";
            case TUNE -> "Choosing weights on the dev split";
            case EMBED -> "Computing the pages' vectors";
            case BLEND -> "Weighing vectors against words on the dev split";
            case TRAIN -> "Training";
            case REINFORCE -> "Learning from its own tries";
            case CHECK -> "Checking the checkpoint on the dev split";
            case CHOOSE -> "Comparing the systems on the dev split";
            case SEARCH -> "Searching";
            case MERGE -> "Merging the adapter into its base";
            case TEST -> "Measuring the systems on the test split";
        };
    }
}
