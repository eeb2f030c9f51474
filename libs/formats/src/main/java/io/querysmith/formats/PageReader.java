package io.querysmith.formats;

import static java.util.stream.Collectors.toMap;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.data.Page;
import io.querysmith.contracts.data.PageRef;
import io.querysmith.formats.table.Columns;
import io.querysmith.formats.table.Rows;
import io.querysmith.formats.text.Fields;
import io.querysmith.formats.text.Location;
import io.querysmith.formats.text.Value;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads a corpus of one page a row: the OCR JSONL of DRAG and MADQA, or any table with its columns. */
public final class PageReader {
    private static final Columns COLUMNS =
            Columns.of(List.of("file", "document"), List.of("page_number", "page"), List.of("text"));

    private PageReader() {}

    /**
     * Returns the pages in the file's order. The caller closes the stream.
     *
     * @param name what messages call the file
     */
    public static List<Page> read(InputStream input, String name) {
        List<Page> pages = new ArrayList<>();
        Map<PageRef, Location> lines = new HashMap<>();
        Rows.forEach(input, name, COLUMNS, fields -> {
            Page page = page(fields);
            Location earlier = lines.putIfAbsent(page.ref(), fields.location());
            if (earlier != null) {
                throw fields.location()
                        .problem("page %s of '%s' is a duplicate of the one on %s. Remove or renumber one."
                                .formatted(page.pageNumber(), page.file(), earlier.place()));
            }
            pages.add(page);
        });
        if (pages.isEmpty()) {
            throw new InvalidInputException(
                    name + " has no pages. Write one a line, with 'file', 'page_number' and 'text'.");
        }
        if (pages.stream().allMatch(page -> page.text().isBlank())) {
            throw new InvalidInputException(
                    name + " has nothing to search. Put each page's words in the field 'text'.");
        }
        Map<String, Integer> lastPages = pages.stream().collect(toMap(Page::file, Page::pageNumber, Math::max));
        return pages.stream()
                .map(page -> page.totalPages() > 0
                        ? page
                        : new Page(page.file(), page.pageNumber(), lastPages.getOrDefault(page.file(), 0), page.text()))
                .toList();
    }

    private static Page page(Fields fields) {
        return new Page(
                fields.requiredFirst("file", "document").nonBlank(),
                fields.requiredFirst("page_number", "page").pageNumber(),
                fields.optional("total_pages").map(Value::pageNumber).orElse(0),
                fields.optional("text").map(Value::text).orElse(""));
    }
}
