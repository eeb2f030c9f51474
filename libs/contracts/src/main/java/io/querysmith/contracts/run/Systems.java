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

    /** The question with the weights that did best on the dev split. */
    public static final String TUNED = "tuned";

    /** The same, with the words that the trained model's samples vote for. */
    public static final String VOTED = "voted";

    /** Whichever of the others was best on the dev split. */
    public static final String PROMOTED = "promoted";

    /** Searches only while training data is collected. */
    public static final String HINDSIGHT = "hindsight";

    /** The latest checkpoint's tries, to learn from or for the report's ceiling. */
    public static final String SAMPLED = "sampled";

    /** Those that every recipe compares. */
    public static final List<String> COMPARED =
            List.of(QUESTION, KEYWORDS, RM3, ENRICHED, UNTRAINED, TRAINED, TRAINED_ENRICHED);

    /** Simplest first: the order of a report, and of preference when two tie. */
    public static final List<String> ALL =
            List.of(QUESTION, KEYWORDS, RM3, ENRICHED, TUNED, UNTRAINED, TRAINED, TRAINED_ENRICHED, VOTED);

    private Systems() {}

    public static boolean needsModel(String system) {
        return ALL.indexOf(system) >= ALL.indexOf(UNTRAINED);
    }

    /** Stands for {@code trained} as it was after one of the recipe's stages. */
    public static String after(String stage) {
        return "after:" + stage;
    }

    /** In a few words, for a report. */
    public static String meaningOf(String system) {
        return switch (system) {
            case QUESTION -> "The question as typed";
            case KEYWORDS -> "Less its stop words and question words";
            case RM3 -> "With words from its own first hits";
            case ENRICHED -> "No model, with the training questions added to their pages";
            case TUNED -> "No model, with the weights of fields and word pairs chosen on the dev split";
            case VOTED -> "As tuned, with the words that the trained model's samples vote for";
            case UNTRAINED -> "With the model's words, before training";
            case TRAINED -> "With the model's words, after training";
            case TRAINED_ENRICHED -> "The trained model on the enriched index";
            case PROMOTED -> "Whichever was best on the dev split";
            default -> "";
        };
    }
}
