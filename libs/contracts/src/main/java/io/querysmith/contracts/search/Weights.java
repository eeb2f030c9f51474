package io.querysmith.contracts.search;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;

/**
 * How a {@link Query.Weighted} is scored.
 *
 * @param enrichment of a page's training questions against its text
 * @param merged whether those count as part of the text, and not as a field of their own
 * @param pairs of two neighbouring words against one word
 * @param reliability the power to which a word's reliability is raised: how often a training question with that word
 *     found it on its page, against the usual share
 * @param k1 with {@code b}, BM25's
 * @param model of the words that were voted for against the question's
 * @param vector of a page's cosine in a {@link Query.Hybrid}, where the best page's words count 1
 */
public record Weights(
        double enrichment,
        boolean merged,
        double pairs,
        double reliability,
        double k1,
        double b,
        double model,

        @JsonInclude(JsonInclude.Include.NON_DEFAULT) @JsonSetter(nulls = Nulls.AS_EMPTY)
        double vector) {
    public Weights(
            double enrichment, boolean merged, double pairs, double reliability, double k1, double b, double model) {
        this(enrichment, merged, pairs, reliability, k1, b, model, 0);
    }

    public Weights withModel(double weight) {
        return new Weights(enrichment, merged, pairs, reliability, k1, b, weight, vector);
    }

    public Weights withVector(double weight) {
        return new Weights(enrichment, merged, pairs, reliability, k1, b, model, weight);
    }

    public String summary() {
        return "enrichment %s%s, pairs %s, reliability %s, k1 %s, b %s%s%s"
                .formatted(
                        enrichment,
                        merged ? " (merged)" : "",
                        pairs,
                        reliability,
                        k1,
                        b,
                        vector > 0 ? ", vector " + vector : "",
                        model > 0 ? ", model " + model : "");
    }
}
