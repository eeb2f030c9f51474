package io.querysmith.contracts.topic;

import io.querysmith.contracts.search.IndexRef;
import io.querysmith.contracts.search.Query;

/** Asks for a query's best {@code depth} pages. */
public record SearchRequest(String id, String runId, IndexRef index, Query query, int depth) implements RunRecord {}
