package io.querysmith.formats.document;

import io.querysmith.contracts.data.Page;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The pages that were read, and what was not.
 *
 * @param skipped the names of the documents that could not be read
 */
public record CorpusText(List<Page> pages, Set<String> skipped, List<String> warnings) {
    public static CorpusText of(List<Page> pages) {
        return new CorpusText(pages, Set.of(), List.of());
    }

    public CorpusText warning(List<String> more) {
        return new CorpusText(
                pages, skipped, Stream.concat(warnings.stream(), more.stream()).toList());
    }

    public CorpusText warningOfBlankPages() {
        List<Page> blank = pages.stream().filter(page -> page.text().isBlank()).toList();
        return blank.isEmpty()
                ? this
                : warning(List.of(
                        "No search can find the pages that have no text: %s in all, beginning with page %s of '%s'."
                                .formatted(
                                        blank.size(),
                                        blank.getFirst().pageNumber(),
                                        blank.getFirst().file())));
    }
}
