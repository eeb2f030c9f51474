package io.querysmith.formats;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.data.Page;
import io.querysmith.contracts.data.PageRef;
import io.querysmith.formats.text.Fields;
import io.querysmith.formats.text.JsonLines;
import io.querysmith.formats.text.Value;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads a corpus in the OCR JSONL format of DRAG and MADQA. */
public final class PageReader {

    private PageReader() {}

    /**
     * Returns the pages in the file's order. The caller closes the stream.
     *
     * @param name what messages call the file
     */
    public static List<Page> read(InputStream input, String name) {
        List<Page> pages = new ArrayList<>();
        Map<PageRef, Integer> lines = new HashMap<>();
        JsonLines.forEach(input, name, fields -> {
            Page page = page(fields);
            Integer earlier = lines.putIfAbsent(page.ref(), fields.location().line());
            if (earlier != null) {
                throw fields.location()
                        .problem("page %s of '%s' is a duplicate of the one on line %s. Remove or renumber one."
                                .formatted(page.pageNumber(), page.file(), earlier));
            }
            pages.add(page);
        });
        if (pages.isEmpty()) {
            throw new InvalidInputException(
                    name + " has no pages. Write one a line, with 'file', 'page_number', 'total_pages' and 'text'.");
        }
        if (pages.stream().allMatch(page -> page.text().isBlank())) {
            throw new InvalidInputException(
                    name + " has nothing to search. Put each page's words in the field 'text'.");
        }
        return List.copyOf(pages);
    }

    private static Page page(Fields fields) {
        return new Page(
                fields.required("file").nonBlank(),
                fields.required("page_number").pageNumber(),
                fields.required("total_pages").pageNumber(),
                fields.optional("text").map(Value::text).orElse(""));
    }
}
