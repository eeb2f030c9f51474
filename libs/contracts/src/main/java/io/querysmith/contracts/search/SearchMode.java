package io.querysmith.contracts.search;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.json.WireName;

/** How a query's words are matched. */
public enum SearchMode implements WireName {
    /** BM25 over any of the words, with English stemming. */
    RANKED,
    /** DRAG's Boolean search, where a page must have every word. */
    STRICT,

    /** Ranked search, added to the closeness of the question's vector to each page's. */
    HYBRID;

    /** The mode in which words are matched. */
    public SearchMode ofWords() {
        return this == HYBRID ? RANKED : this;
    }

    /** For work that has no encoder. */
    public SearchMode requireWordsAlone() {
        if (this == HYBRID) {
            throw new InvalidInputException(
                    "Hybrid search needs the encoder of a run. Use ranked or strict here, or 'querysmith run --search hybrid' and then POST /v1/search.");
        }
        return this;
    }
}
