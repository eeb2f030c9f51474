package io.querysmith.contracts.run;

import io.querysmith.contracts.json.WireName;

/** Which of a sample's tokens carry loss. The marker that ends the reply always does. */
public enum MaskStrategy implements WireName {
    /** The prompt and the reply. */
    NONE,
    /** The reply. */
    ASSISTANT,
    /** The reply's {@code <search>} elements, with their tags. */
    SEARCH_ONLY,
    /** Its {@code <search>} and {@code <think>} elements. */
    SEARCH_THINK
}
