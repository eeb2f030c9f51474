package io.querysmith.engine.grounding;

/**
 * A thing and where it is.
 *
 * @param label empty if the thing is not named
 */
public record Found<P extends Place>(P place, String label) {}
