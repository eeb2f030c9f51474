package io.querysmith.formats.document;

import static java.util.stream.Collectors.toSet;

import io.querysmith.contracts.data.Page;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The pages that were read, and what was not.
 *
 * @param skipped the names of the files that could not be read
 * @param paths where each document lay, by its name, if that is known
 */
public record CorpusText(List<Page> pages, Set<String> skipped, Map<String, String> paths, List<String> warnings) {
    public static CorpusText of(List<Page> pages) {
        return new CorpusText(pages, Set.of(), Map.of(), List.of());
    }

    public CorpusText skipping(Collection<String> more) {
        return new CorpusText(
                pages, Stream.concat(skipped.stream(), more.stream()).collect(toSet()), paths, warnings);
    }

    public CorpusText warning(List<String> more) {
        return new CorpusText(
                pages,
                skipped,
                paths,
                Stream.concat(warnings.stream(), more.stream()).toList());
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
