package io.querysmith.contracts.search;

import io.querysmith.contracts.json.WireName;

/** What a policy does with the search words that it writes. */
public enum TermsMode implements WireName {
    /** The words are added to the question. */
    EXPAND,
    /** The words replace the question. */
    REWRITE;

    public String query(String question, String words) {
        return switch (this) {
            case EXPAND -> (question + " " + words.strip()).strip();
            case REWRITE -> words.strip();
        };
    }
}
