package io.querysmith.engine.sampling;

/** A bound on one completion's length that depends on what it says. */
@FunctionalInterface
public interface Limit {
    Limit NONE = _ -> false;

    /** Is told the text of each token in turn. */
    boolean isReachedWith(String text);
}
