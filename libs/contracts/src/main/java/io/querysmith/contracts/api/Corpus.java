package io.querysmith.contracts.api;

import org.jspecify.annotations.Nullable;

/** Pages to search. A corpus never changes. */
public record Corpus(String id, long createdAt, String name, int documents, int pages) implements Resource {
    @Override
    public String object() {
        return "corpus";
    }

    /** {@code file} is the id of an uploaded file of pages, whose name is the default for {@code name}. */
    public record Request(String file, @Nullable String name) {}
}
