package io.querysmith.contracts.topic;

import io.querysmith.contracts.search.IndexRef;
import io.querysmith.contracts.search.Query;
import org.jspecify.annotations.Nullable;

/**
 * Asks for a query's best {@code depth} pages, and for the content of the first few if {@code show} is given.
 *
 * @param depth how many hits to give at most
 */
public record SearchRequest(
        String id,
        String runId,
        IndexRef index,
        Query query,
        int depth,
        @Nullable Show show) implements RunRecord {

    /** {@code documents} is the blob that lists the corpus's PDFs, to have images; without it, pages come as text. */
    public record Show(int pages, @Nullable String documents) {}
}
