package io.querysmith.rollout.policy;

import io.querysmith.contracts.search.Query;
import io.querysmith.contracts.search.SearchResult;

/** Searches the index that a question is asked of. */
@FunctionalInterface
public interface Searcher {
    SearchResult search(Query query);
}
