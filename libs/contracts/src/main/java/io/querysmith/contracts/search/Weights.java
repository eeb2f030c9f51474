package io.querysmith.contracts.search;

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
 */
public record Weights(
        double enrichment, boolean merged, double pairs, double reliability, double k1, double b, double model) {
    public Weights withModel(double weight) {
        return new Weights(enrichment, merged, pairs, reliability, k1, b, weight);
    }

    public String summary() {
        return "enrichment %s%s, pairs %s, reliability %s, k1 %s, b %s%s"
                .formatted(
                        enrichment,
                        merged ? " (merged)" : "",
                        pairs,
                        reliability,
                        k1,
                        b,
                        model > 0 ? ", model " + model : "");
    }
}
