package io.querysmith.contracts.run;

import java.util.List;

/** The names of the systems that a run compares. */
public final class Systems {
    public static final String QUESTION = "question";
    public static final String KEYWORDS = "keywords";
    public static final String RM3 = "rm3";
    public static final String ENRICHED = "enriched";
    public static final String UNTRAINED = "untrained";
    public static final String TRAINED = "trained";
    public static final String TRAINED_ENRICHED = "trained+enriched";

    /** Whichever of the others was best on the dev split. */
    public static final String PROMOTED = "promoted";

    /** Searches only while training data is collected. */
    public static final String HINDSIGHT = "hindsight";

    /** Simplest first: the order of a report, and of preference when two tie. */
    public static final List<String> COMPARED =
            List.of(QUESTION, KEYWORDS, RM3, ENRICHED, UNTRAINED, TRAINED, TRAINED_ENRICHED);

    private Systems() {}
}
