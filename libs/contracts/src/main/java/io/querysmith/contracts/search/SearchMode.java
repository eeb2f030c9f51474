package io.querysmith.contracts.search;

import io.querysmith.contracts.json.WireName;

/** How a query's words are matched. */
public enum SearchMode implements WireName {
    /** BM25 over any of the words, with English stemming. */
    RANKED,
    /** DRAG's Boolean search, where a page must have every word. */
    STRICT
}
