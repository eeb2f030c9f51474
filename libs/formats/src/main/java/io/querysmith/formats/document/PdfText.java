package io.querysmith.formats.document;

import io.querysmith.formats.pdf.Pdf;
import io.querysmith.formats.text.Names;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** The pages of a PDF. Those that are scans go through OCR, or are named in a warning. */
record PdfText(Optional<Tesseract> ocr, Consumer<String> warn) {
    List<String> pages(byte[] bytes, String name) throws IOException {
        try (Pdf pdf = Pdf.open(bytes)) {
            List<String> pages = new ArrayList<>(pdf.texts());
            List<Integer> scans = pdf.scans(pages);
            if (ocr.isPresent()) {
                recognise(ocr.get(), pdf, name, scans, pages);
            } else if (!scans.isEmpty()) {
                warn.accept("%s has scanned pages, which no search can find: %s. Install Tesseract to have them read."
                        .formatted(name, Names.some(scans)));
            }
            return pages;
        }
    }

    private void recognise(Tesseract tesseract, Pdf pdf, String name, List<Integer> scans, List<String> pages) {
        for (int place = 0; place < scans.size(); place++) {
            int number = scans.get(place);
            try {
                String words = tesseract.read(pdf.png(number, Integer.MAX_VALUE));
                if (words.length() > pages.get(number - 1).length()) {
                    pages.set(number - 1, words);
                }
            } catch (IOException e) {
                warn.accept("%s has scanned pages that Tesseract did not read: %s. The cause: %s"
                        .formatted(name, Names.some(scans.subList(place, scans.size())), e.getMessage()));
                return;
            }
        }
    }
}
