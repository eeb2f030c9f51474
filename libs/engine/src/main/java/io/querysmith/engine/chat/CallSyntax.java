package io.querysmith.engine.chat;

/** How calls of tools are looked for in a reply. */
public enum CallSyntax {
    /** They are not. */
    NONE,
    /** Qwen's: JSON in {@code <tool_call>} elements, anywhere after the reasoning. */
    TAGGED,
    /** Llama 3's: the reply is nothing but the JSON. */
    BARE
}
