package io.querysmith.formats.document;

import static java.util.stream.Collectors.toMap;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.data.Page;
import io.querysmith.formats.file.UnreadableDocumentException;
import io.querysmith.formats.file.UserFile;
import io.querysmith.formats.text.InputLimits;
import io.querysmith.formats.text.TextLines;
import io.querysmith.formats.text.UserFiles;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Makes pages of documents. One that cannot be read costs only itself. */
public final class DocumentReader {
    private final List<Page> pages = new ArrayList<>();
    private final Set<String> skipped = new TreeSet<>();
    private final List<String> warnings = new ArrayList<>();
    private final PdfText pdfs;
    private long characters;

    private DocumentReader(Optional<Tesseract> ocr) {
        this.pdfs = new PdfText(ocr, warnings::add);
    }

    /** The documents are given by the names that their pages get. One of no known kind is taken for a PDF. */
    public static CorpusText read(Map<String, UserFile> documents, Optional<Tesseract> ocr) {
        var reader = new DocumentReader(ocr);
        documents.forEach(reader::add);
        if (reader.pages.stream().allMatch(page -> page.text().isBlank())) {
            throw new InvalidInputException("None of the documents has text to search. "
                    + String.join(" ", reader.warnings.stream().limit(10).toList()));
        }
        Map<String, String> paths = documents.entrySet().stream()
                .collect(toMap(Map.Entry::getKey, named -> named.getValue().path()));
        return new CorpusText(reader.pages, reader.skipped, paths, reader.warnings);
    }

    private void add(String name, UserFile file) {
        try {
            keep(name, textsOf(name, file));
        } catch (UnreadableDocumentException e) {
            skip(name, "it " + e.getMessage() + ".");
        } catch (IOException e) {
            skip(name, UserFiles.unreadable("it", e).getMessage());
        } catch (InvalidInputException e) {
            skip(name, e.getMessage());
        }
        if (characters > InputLimits.CHARACTERS_OF_ALL_DOCUMENTS) {
            throw new InvalidInputException(
                    "With %s, the documents have more than %s of text. Make several corpora of them."
                            .formatted(name, InputLimits.shown(InputLimits.CHARACTERS_OF_ALL_DOCUMENTS)));
        }
    }

    private void skip(String name, @Nullable String reason) {
        skipped.add(name);
        warnings.add(name + " is left out: " + reason);
    }

    private void keep(String name, List<String> texts) throws UnreadableDocumentException {
        if (texts.size() > InputLimits.PAGES_OF_A_DOCUMENT) {
            throw UnreadableDocumentException.tooManyPages();
        }
        if (texts.stream().allMatch(String::isBlank)) {
            warnings.add(name + " has no text, so no search can find it.");
        }
        for (int number = 1; number <= texts.size(); number++) {
            pages.add(new Page(name, number, texts.size(), texts.get(number - 1)));
            characters += texts.get(number - 1).length();
        }
    }

    private List<String> textsOf(String name, UserFile file) throws IOException {
        DocumentKind kind = DocumentKind.of(file).orElse(DocumentKind.PDF);
        if (file.size() > kind.mostBytes()) {
            throw new UnreadableDocumentException("is larger than " + InputLimits.shown(kind.mostBytes()), null);
        }
        try (InputStream input = file.open()) {
            return switch (kind) {
                case PDF -> pdfs.pages(input.readAllBytes(), name);
                case DOCX -> cut(DocxText.of(input, name));
                case HTML -> cut(HtmlText.of(input.readAllBytes(), name));
                case TEXT -> cut(TextLines.text(input, name));
            };
        }
    }

    private static List<String> cut(String text) throws UnreadableDocumentException {
        if (text.indexOf('\0') >= 0) {
            throw new UnreadableDocumentException("holds bytes that are not text", null);
        }
        if (text.chars().filter(each -> each == '\f').count() > InputLimits.PAGES_OF_A_DOCUMENT) {
            throw UnreadableDocumentException.tooManyPages();
        }
        return PageCutter.cut(text);
    }
}
