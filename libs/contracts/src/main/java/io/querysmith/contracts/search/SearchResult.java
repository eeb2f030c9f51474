package io.querysmith.contracts.search;

import java.util.List;

/**
 * What a search found.
 *
 * @param query the query as it was run
 * @param words the words that the search chose itself, for RM3 and hindsight
 * @param total how many pages match
 * @param hits best first
 */
public record SearchResult(String query, List<String> words, long total, List<Hit> hits) {
    /** Of a policy that never searched. */
    public static final SearchResult NONE = new SearchResult("", List.of(), 0, List.of());

    public SearchResult top(int count) {
        return new SearchResult(query, words, total, hits.stream().limit(count).toList());
    }
}
