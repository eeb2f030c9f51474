package io.querysmith.metrics.effort;

/** How many steps a question took, and whether it was answered correctly. With 0 steps, the effort is unknown. */
public record Attempt(int steps, boolean correct) {}
