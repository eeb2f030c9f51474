package io.querysmith.contracts.api;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Pages to search. A corpus never changes.
 *
 * @param pdfs how many of its documents can be shown as images
 * @param warnings name the PDFs that were left out
 */
public record Corpus(String id, long createdAt, String name, int documents, int pages, int pdfs, List<String> warnings)
        implements Resource {
    @Override
    public String object() {
        return "corpus";
    }

    /** Names uploaded files. The text comes from {@code file}, a file of pages, or without one from the {@code pdfs}. */
    public record Request(
            @Nullable String file,
            @Nullable List<String> pdfs,
            @Nullable String name) {}
}
