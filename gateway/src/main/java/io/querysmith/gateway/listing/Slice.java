package io.querysmith.gateway.listing;

import org.jspecify.annotations.Nullable;

/**
 * A page that has been asked for, once its parameters are checked.
 *
 * @param after the id of the last row of the page before
 */
public record Slice(int size, @Nullable String after, Order order) {}
