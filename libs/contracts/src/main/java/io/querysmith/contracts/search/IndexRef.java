package io.querysmith.contracts.search;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.querysmith.contracts.Ids;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Names an index by its content.
 *
 * @param pages the blob of pages, whose key is the digest of its bytes
 * @param enrichment the blob of training questions whose words are added to their pages, if any
 * @param language absent for English
 */
public record IndexRef(
        SearchMode mode,
        String pages,
        @Nullable String enrichment,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Language language) {

    public IndexRef {
        language = language == Language.ENGLISH ? null : language;
    }

    public IndexRef(SearchMode mode, String pages, @Nullable String enrichment) {
        this(mode, pages, enrichment, null);
    }

    public IndexRef enrichedWith(String questions) {
        return new IndexRef(mode, pages, questions, language);
    }

    public String name() {
        String questions = Objects.toString(enrichment, "");
        return language == null
                ? Ids.derive(mode.wireName(), pages, questions)
                : Ids.derive(mode.wireName(), pages, questions, language.wireName());
    }
}
