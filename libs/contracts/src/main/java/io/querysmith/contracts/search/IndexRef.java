package io.querysmith.contracts.search;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.querysmith.contracts.Ids;
import io.querysmith.contracts.InvalidInputException;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Names an index by its content.
 *
 * @param pages the blob of pages, whose key is the digest of its bytes
 * @param enrichment the blob of training questions whose words are added to their pages, if any
 * @param language absent for English
 * @param encoder makes the pages' vectors, which a hybrid index has and no other
 */
public record IndexRef(
        SearchMode mode,
        String pages,
        @Nullable String enrichment,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Language language,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable EncoderRef encoder) {
    public IndexRef {
        language = language == Language.ENGLISH ? null : language;
        if ((mode == SearchMode.HYBRID) == (encoder == null)) {
            throw new InvalidInputException("an index names an 'encoder' if its mode is hybrid, and only then");
        }
    }

    public IndexRef(SearchMode mode, String pages, @Nullable String enrichment, @Nullable Language language) {
        this(mode, pages, enrichment, language, null);
    }

    public IndexRef(SearchMode mode, String pages, @Nullable String enrichment) {
        this(mode, pages, enrichment, null);
    }

    public IndexRef enrichedWith(String questions) {
        return new IndexRef(mode, pages, questions, language, encoder);
    }

    public IndexRef withVectorsOf(EncoderRef pageEncoder) {
        return new IndexRef(SearchMode.HYBRID, pages, enrichment, language, pageEncoder);
    }

    /** The part in which words are searched. */
    public IndexRef words() {
        return new IndexRef(mode.ofWords(), pages, enrichment, language);
    }

    /** The part that holds the vectors, which no enrichment or language changes. */
    public Optional<IndexRef> vectors() {
        return Optional.ofNullable(encoder).map(new IndexRef(SearchMode.RANKED, pages, null)::withVectorsOf);
    }

    public String name() {
        if (encoder != null) {
            return Ids.derive(mode.wireName(), words().name(), encoder.model(), encoder.revision(), encoder.prefix());
        }
        String questions = Objects.toString(enrichment, "");
        return language == null
                ? Ids.derive(mode.wireName(), pages, questions)
                : Ids.derive(mode.wireName(), pages, questions, language.wireName());
    }
}
