package io.querysmith.engine.grounding;

/** Where something is in an image, on the 0-1000 grid. The origin is at the top left. */
public sealed interface Place permits Point, Box {}
