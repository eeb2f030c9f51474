package io.querysmith.store.job;

/** A kind of long work, and the type of its input, which is stored as JSON. The name is stored too: keep it. */
public record JobKind<T>(String name, Class<T> input) {}
