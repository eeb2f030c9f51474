package io.querysmith.contracts.run;

import io.querysmith.contracts.search.SearchResult;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link LiveQuestion} has found.
 *
 * @param problem why the policy could not do as it meant to; never an outage
 */
public record Finding(SearchResult search, @Nullable String problem) {}
