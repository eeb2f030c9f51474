package io.querysmith.contracts.search;

import io.querysmith.contracts.Ids;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Names an index by its content.
 *
 * @param pages the blob of pages, whose key is the digest of its bytes
 * @param enrichment the blob of training questions whose words are added to their pages, if any
 */
public record IndexRef(
        SearchMode mode, String pages, @Nullable String enrichment) {
    public String name() {
        return Ids.derive(mode.wireName(), pages, Objects.toString(enrichment, ""));
    }
}
