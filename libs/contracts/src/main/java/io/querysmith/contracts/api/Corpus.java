package io.querysmith.contracts.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.querysmith.contracts.search.Language;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Pages to search. A corpus never changes.
 *
 * @param pdfs how many of its documents can be shown as images
 * @param warnings say what was left out
 */
public record Corpus(
        String id,
        long createdAt,
        String name,
        int documents,
        int pages,
        int pdfs,
        List<String> warnings,
        @Nullable Language language)
        implements Resource {

    public Corpus(String id, long createdAt, String name, int documents, int pages, int pdfs, List<String> warnings) {
        this(id, createdAt, name, documents, pages, pdfs, warnings, null);
    }

    @Override
    public String object() {
        return "corpus";
    }

    /**
     * Names uploaded files: {@code documents}, or else a {@code file} of pages, {@code pdfs}, or both.
     *
     * @param documents each is a document, or a ZIP of some or of a data folder
     * @param language absent to have it told from the text
     */
    public record Request(
            @Nullable String file,
            @Nullable List<String> pdfs,
            @Nullable String name,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            List<String> documents,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Language language) {

        public Request(@Nullable String file, @Nullable List<String> pdfs, @Nullable String name) {
            this(file, pdfs, name, null, null);
        }
    }
}
