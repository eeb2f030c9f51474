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

    /** The question's vector, from the encoder as it comes. */
    public static final String DENSE = "dense";

    public static final String DENSE_TUNED = "dense-tuned";

    /** The question's vector and its words, as they did best on the dev split. */
    public static final String HYBRID = "hybrid";

    /** The same, with the trained model's words. */
    public static final String HYBRID_TRAINED = "hybrid+trained";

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
    public static final List<String> ALL = List.of(
            QUESTION,
            KEYWORDS,
            RM3,
            ENRICHED,
            TUNED,
            DENSE,
            DENSE_TUNED,
            HYBRID,
            UNTRAINED,
            TRAINED,
            TRAINED_ENRICHED,
            VOTED,
            HYBRID_TRAINED);

    private Systems() {}

    public static boolean needsModel(String system) {
        return needs(system) == Need.WRITER;
    }

    public static Need needs(String system) {
        if (ALL.indexOf(system) >= ALL.indexOf(UNTRAINED)) {
            return Need.WRITER;
        }
        return ALL.indexOf(system) >= ALL.indexOf(DENSE) ? Need.ENCODER : Need.NOTHING;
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
            case DENSE -> "The question's vector alone, from the encoder as it comes";
            case DENSE_TUNED -> "The question's vector alone, from the tuned encoder";
            case HYBRID -> "The question's vector and its words, weighed on the dev split";
            case HYBRID_TRAINED -> "As hybrid, with the trained model's words";
            case PROMOTED -> "Whichever was best on the dev split";
            default -> "";
        };
    }

    /** The costliest model that a system asks for each search, cheapest first. */
    public enum Need {
        NOTHING,
        ENCODER,
        WRITER
    }
}
