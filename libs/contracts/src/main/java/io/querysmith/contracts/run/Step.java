package io.querysmith.contracts.run;

import io.querysmith.contracts.search.SearchResult;
import org.jspecify.annotations.Nullable;

/**
 * One turn of a policy.
 *
 * @param reply absent for a baseline, which writes nothing
 */
public record Step(@Nullable Reply reply, SearchResult search) {}
