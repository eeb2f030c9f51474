package io.querysmith.rollout.policy;

import io.querysmith.contracts.search.Query;
import io.querysmith.contracts.search.SearchResult;
import io.querysmith.contracts.topic.SearchReply;
import io.querysmith.contracts.topic.SearchRequest;
import org.jspecify.annotations.Nullable;

/** Searches the index that a question is asked of. */
@FunctionalInterface
public interface Searcher {
    SearchReply.Searched search(Query query, SearchRequest.@Nullable Show show);

    default SearchResult search(Query query) {
        return search(query, null).result();
    }
}
