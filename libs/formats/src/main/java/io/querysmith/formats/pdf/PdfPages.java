package io.querysmith.formats.pdf;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.data.Page;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * The text of several PDFs. One that cannot be read costs only itself.
 *
 * @param skipped the names of those that could not be read
 */
public record PdfPages(List<Page> pages, Set<String> skipped, List<String> warnings) {

    public static PdfPages read(Collection<String> names, Opener opener) {
        List<Page> pages = new ArrayList<>();
        Set<String> skipped = new TreeSet<>();
        List<String> warnings = new ArrayList<>();
        for (String name : names) {
            try (InputStream in = opener.open(name);
                    Pdf pdf = Pdf.open(in.readAllBytes())) {
                List<Page> own = pdf.pages(name);
                pages.addAll(own);
                if (own.stream().allMatch(page -> page.text().isBlank())) {
                    warnings.add(
                            name
                                    + " has no text, as a scan has none, so no search can find it. Give its OCR text as pages.");
                }
            } catch (IOException e) {
                skipped.add(name);
                warnings.add(name + " is left out: it "
                        + (e instanceof UnreadablePdfException ? e.getMessage() : "cannot be read (" + e + ")") + ".");
            }
        }
        if (pages.stream().allMatch(page -> page.text().isBlank())) {
            throw new InvalidInputException("None of the PDFs has text to search. " + String.join(" ", warnings));
        }
        return new PdfPages(pages, skipped, warnings);
    }

    /** Gives the bytes of a PDF. */
    @FunctionalInterface
    public interface Opener {
        InputStream open(String name) throws IOException;
    }
}
