package io.querysmith.engine.grammar;

/** A grammar or schema is malformed, asks for what cannot be enforced, or leaves a model nothing to write. */
public final class GrammarException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    public GrammarException(String message) {
        super(message);
    }
}
