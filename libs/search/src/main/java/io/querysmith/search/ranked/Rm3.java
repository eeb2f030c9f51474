package io.querysmith.search.ranked;

import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.search.ScoreDoc;

/** RM3 pseudo-relevance feedback: mixes a query with the commonest words of its first hits. */
final class Rm3 {
    private static final int FEEDBACK_PAGES = 10;
    private static final int FEEDBACK_WORDS = 10;
    private static final double QUERY_SHARE = 0.5;

    /** A word on more of the pages than this says nothing about a topic. */
    private static final double MAX_PAGE_SHARE = 0.1;

    private Rm3() {}

    static Expansion expand(PageIndex index, Map<String, Double> query) throws IOException {
        double maxPages = Math.max(1, MAX_PAGE_SHARE * index.pages());
        Map<String, Double> feedback = new LinkedHashMap<>();
        relevance(index, query).entrySet().stream()
                .sorted(Map.Entry.<String, Double>comparingByValue()
                        .reversed()
                        .thenComparing(Map.Entry.comparingByKey()))
                .filter(word -> index.pagesWith(word.getKey()) <= maxPages)
                .limit(FEEDBACK_WORDS)
                .forEachOrdered(word -> feedback.put(word.getKey(), word.getValue()));

        Map<String, Double> weights = new LinkedHashMap<>();
        addScaled(weights, query, QUERY_SHARE);
        addScaled(weights, feedback, 1 - QUERY_SHARE);
        return new Expansion(
                weights,
                feedback.keySet().stream()
                        .filter(stem -> !query.containsKey(stem))
                        .toList());
    }

    /** Each word's share of each first hit, weighted by that hit's score. */
    private static Map<String, Double> relevance(PageIndex index, Map<String, Double> query) throws IOException {
        Map<String, Double> relevance = new HashMap<>();
        for (ScoreDoc hit : index.search(query, FEEDBACK_PAGES).scoreDocs) {
            addScaled(relevance, index.stemCounts(hit), hit.score);
        }
        return relevance;
    }

    private static void addScaled(Map<String, Double> sum, Map<String, ? extends Number> weights, double toTotal) {
        double total =
                weights.values().stream().mapToDouble(Number::doubleValue).sum();
        weights.forEach((stem, weight) -> sum.merge(stem, toTotal * weight.doubleValue() / total, Double::sum));
    }

    /** The weight of every stem to search for, and the stems that the query did not have. */
    record Expansion(Map<String, Double> weights, List<String> added) {}
}
