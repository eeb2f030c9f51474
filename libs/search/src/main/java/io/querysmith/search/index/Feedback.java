package io.querysmith.search.index;

import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * RM3 pseudo-relevance feedback: the commonest words of a query's first hits.
 *
 * @param weights the weight of each term, heaviest first, which sum to what the query leaves of 1
 */
public record Feedback(Map<String, Double> weights) {
    /** How many hits to read. */
    public static final int PAGES = 10;

    /** The weight that the query's own words keep in all. */
    public static final double QUERY_SHARE = 0.5;

    private static final int WORDS = 10;

    /** A word on more of the pages than this says nothing about a topic. */
    private static final double MAX_PAGE_SHARE = 0.1;

    public static Feedback from(PageIndex index, List<ScoredPage> firstHits) throws IOException {
        Map<String, Double> relevance = new HashMap<>();
        for (ScoredPage hit : firstHits) {
            addScaled(relevance, index.termCounts(hit.doc()), hit.score());
        }
        double maxPages = Math.max(1, MAX_PAGE_SHARE * index.size());
        Map<String, Double> best = new LinkedHashMap<>();
        relevance.entrySet().stream()
                .sorted(Map.Entry.<String, Double>comparingByValue()
                        .reversed()
                        .thenComparing(Map.Entry.comparingByKey()))
                .filter(word -> word.getValue() > 0 && index.pagesWith(word.getKey()) <= maxPages)
                .limit(WORDS)
                .forEachOrdered(word -> best.put(word.getKey(), word.getValue()));
        Map<String, Double> weights = new LinkedHashMap<>();
        addScaled(weights, best, 1 - QUERY_SHARE);
        return new Feedback(weights);
    }

    /** The terms that the query did not have. */
    public List<String> addedTo(Collection<String> query) {
        return weights.keySet().stream().filter(term -> !query.contains(term)).toList();
    }

    private static void addScaled(Map<String, Double> sum, Map<String, ? extends Number> weights, double toTotal) {
        double total =
                weights.values().stream().mapToDouble(Number::doubleValue).sum();
        weights.forEach((term, weight) -> sum.merge(term, toTotal * weight.doubleValue() / total, Double::sum));
    }
}
