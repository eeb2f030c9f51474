package io.querysmith.search.index;

/** A page's position in the index, and its score for some query. */
public record ScoredPage(int doc, double score) {}
