package io.querysmith.contracts.run;

import io.querysmith.contracts.json.WireName;

/** How a model searches. */
public enum PolicyKind implements WireName {
    /** It writes search words after the question. This suits small base models. */
    TERMS,
    /** It writes a query between {@code <search>} tags, until one finds something. */
    TAGS,
    /** It calls a search tool, reads the pages, and answers through another tool. */
    TOOLS
}
