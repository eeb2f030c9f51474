package io.querysmith.formats;

import com.fasterxml.jackson.databind.node.TextNode;
import io.querysmith.contracts.data.Evidence;
import io.querysmith.formats.text.Fields;
import io.querysmith.formats.text.InputLimits;
import io.querysmith.formats.text.Value;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads which pages answer a question, from a field {@code evidence} or from the columns {@code document} and {@code page}. */
public final class EvidenceReader {
    /** The page of evidence that names none. {@link EvidenceCheck} puts the document's pages in its place. */
    static final int WHOLE_DOCUMENT = 0;

    private static final String FORM = "a list like [{\"document\": \"manual.pdf\", \"page\": 3}]";
    private static final String[] DOCUMENT = {"document", "file", "documents", "filename", "file_name", "doc"};
    private static final String[] PAGE = {"page", "page_number", "pages", "page_no"};

    private static final Pattern NAME_AND_PAGES = Pattern.compile("(?s)(.*):([\\d\\s.,;–-]++)");
    private static final Pattern BETWEEN_ITEMS = Pattern.compile("(?<=\\d)[;,|\\n](?=[^:;,|\\n]{1,1000}:)");

    /** A comma before one or two zeros is a decimal one, and before three digits it may mark thousands. */
    private static final Pattern ONE_NUMBER = Pattern.compile("\\d+,0{1,2}|\\d{1,3},\\d{3}");

    private static final Pattern RANGE = Pattern.compile("(\\d++) ?[–-] ?(\\d++)");

    private EvidenceReader() {}

    /** For the files of DRAG and MADQA, where no corpus is at hand to say what pages a whole document has. */
    public static List<Evidence> ofPages(Value evidence) {
        List<Evidence> pages = of(evidence);
        if (pages.stream().anyMatch(each -> each.page() == WHOLE_DOCUMENT)) {
            throw evidence.mustBe(FORM);
        }
        return pages;
    }

    static List<Evidence> optionalPages(Fields row) {
        return row.optional("evidence", "answer_locations")
                .map(EvidenceReader::ofPages)
                .orElseGet(
                        () -> row.first(DOCUMENT).isPresent() && row.first(PAGE).isPresent()
                                ? inColumns(row).toList()
                                : List.of());
    }

    /** Beside a column of documents, {@code evidence} may be a quotation from the page. */
    static List<Evidence> required(Fields row) {
        boolean hasColumns = row.first(DOCUMENT).isPresent();
        Optional<Value> field = row.optional("evidence", "answer_locations")
                .filter(evidence -> !hasColumns
                        || (row.first(PAGE).isEmpty() && namesPages(evidence))
                        || evidence.json().path(0).isObject());
        if (field.isEmpty() && !hasColumns) {
            throw row.location()
                    .problem(
                            "'evidence' is missing, and so is 'document'. Name the document that answers the question.");
        }
        List<Evidence> evidence = field.map(EvidenceReader::of)
                .orElseGet(() -> inColumns(row).distinct().toList());
        if (evidence.isEmpty()) {
            throw row.location().problem("the evidence names no page. Make it %s, or remove the line.".formatted(FORM));
        }
        return evidence;
    }

    private static boolean namesPages(Value evidence) {
        return !evidence.json().isTextual() || evidence.trimmed().matches("(?s).*\\.[A-Za-z]{2,8}:[\\d ,–-]++");
    }

    private static List<Evidence> of(Value evidence) {
        return evidence.items().stream()
                .flatMap(item -> item.json().isObject() ? inColumns(item.fields()) : inText(item))
                .distinct()
                .toList();
    }

    /** Hugging Face's library may store a list of objects as one object of lists. */
    private static Stream<Evidence> inColumns(Fields fields) {
        List<Value> documents = fields.requiredFirst(DOCUMENT).items();
        Optional<Value> page = fields.first(PAGE)
                .filter(value ->
                        value.json().isContainerNode() || !value.trimmed().isEmpty());
        if (page.isEmpty()) {
            return documents.stream().map(document -> new Evidence(document.nonBlank(), WHOLE_DOCUMENT));
        }
        List<Value> pages = page.get().items();
        if (documents.size() != 1 && documents.size() != pages.size()) {
            throw page.get().mustBe("one page for each of the documents");
        }
        return IntStream.range(0, pages.size())
                .boxed()
                .flatMap(place -> on(documents.get(documents.size() == 1 ? 0 : place), pages.get(place)));
    }

    /** As DRAG writes it, {@code name:page}, or several of those, or a name alone. */
    private static Stream<Evidence> inText(Value item) {
        return BETWEEN_ITEMS.splitAsStream(item.nonBlank()).flatMap(text -> {
            Matcher parts = NAME_AND_PAGES.matcher(text);
            return parts.matches()
                    ? on(item.part(parts.group(1)), new Value("page", new TextNode(parts.group(2)), item.location()))
                    : Stream.of(new Evidence(item.part(text).nonBlank(), WHOLE_DOCUMENT));
        });
    }

    private static Stream<Evidence> on(Value document, Value pages) {
        String name = document.nonBlank();
        if (!pages.json().isTextual() || ONE_NUMBER.matcher(pages.trimmed()).matches()) {
            return Stream.of(new Evidence(name, pages.pageNumber()));
        }
        return Stream.of(pages.trimmed().split("[,;]", -1))
                .flatMapToInt(part -> numbers(pages.part(part)))
                .mapToObj(number -> new Evidence(name, number));
    }

    private static IntStream numbers(Value pages) {
        Matcher range = RANGE.matcher(pages.trimmed());
        if (!range.matches()) {
            return IntStream.of(pages.pageNumber());
        }
        int first = pages.part(range.group(1)).pageNumber();
        int last = pages.part(range.group(2)).pageNumber();
        if (last < first || last - first >= InputLimits.PAGES_OF_A_DOCUMENT) {
            throw pages.mustBe("a range of a document's pages, like 3-5");
        }
        return IntStream.rangeClosed(first, last);
    }
}
