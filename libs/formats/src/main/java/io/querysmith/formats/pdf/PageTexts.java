package io.querysmith.formats.pdf;

import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.text.PDFTextStripper;

/** Takes every page's text in one pass. Asked for one page at a time, PDFBox walks the whole document for each. */
final class PageTexts extends PDFTextStripper {
    private final StringWriter page = new StringWriter();
    private final List<String> texts;

    private PageTexts(int pages) {
        this.texts = new ArrayList<>(Collections.nCopies(pages, ""));
    }

    static List<String> of(PDDocument document) throws IOException {
        var stripper = new PageTexts(document.getNumberOfPages());
        stripper.setLineSeparator("\n");
        stripper.writeText(document, stripper.page);
        return stripper.texts;
    }

    @Override
    protected void endPage(PDPage ended) {
        texts.set(getCurrentPageNo() - 1, page.toString().strip());
        page.getBuffer().setLength(0);
    }
}
