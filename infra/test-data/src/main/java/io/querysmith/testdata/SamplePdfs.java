package io.querysmith.testdata;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.encryption.AccessPermission;
import org.apache.pdfbox.pdmodel.encryption.StandardProtectionPolicy;
import org.apache.pdfbox.pdmodel.font.PDType1Font;
import org.apache.pdfbox.pdmodel.font.Standard14Fonts;
import org.apache.pdfbox.pdmodel.graphics.image.LosslessFactory;
import org.apache.pdfbox.rendering.ImageType;
import org.apache.pdfbox.rendering.PDFRenderer;

/** PDFs with a line of text on each page. */
public final class SamplePdfs {
    private SamplePdfs() {}

    /** Of letter size. */
    public static byte[] of(String... pages) throws IOException {
        return ofSize(PDRectangle.LETTER, pages);
    }

    /** An inch and a half square, for a test that reads their images many times. */
    public static byte[] small(String... pages) throws IOException {
        return ofSize(new PDRectangle(108, 108), pages);
    }

    /** With an empty password anyone may open it. */
    public static byte[] encrypted(String password, String... pages) throws IOException {
        try (PDDocument document = document(PDRectangle.LETTER, pages)) {
            document.protect(new StandardProtectionPolicy("owner", password, new AccessPermission()));
            return bytes(document);
        }
    }

    /** Each page is a picture of its text, as a scanner makes it. */
    public static byte[] scanned(String... pages) throws IOException {
        try (PDDocument printed = Loader.loadPDF(of(pages));
                var scan = new PDDocument()) {
            for (int index = 0; index < pages.length; index++) {
                var page = new PDPage(PDRectangle.LETTER);
                scan.addPage(page);
                var picture = LosslessFactory.createFromImage(
                        scan, new PDFRenderer(printed).renderImageWithDPI(index, 200, ImageType.GRAY));
                try (var content = new PDPageContentStream(scan, page)) {
                    content.drawImage(picture, 0, 0, PDRectangle.LETTER.getWidth(), PDRectangle.LETTER.getHeight());
                }
            }
            return bytes(scan);
        }
    }

    private static byte[] ofSize(PDRectangle size, String... pages) throws IOException {
        try (PDDocument document = document(size, pages)) {
            return bytes(document);
        }
    }

    private static PDDocument document(PDRectangle size, String... pages) throws IOException {
        PDDocument document = new PDDocument();
        for (String text : pages) {
            PDPage page = new PDPage(size);
            document.addPage(page);
            try (var content = new PDPageContentStream(document, page)) {
                content.beginText();
                content.setFont(new PDType1Font(Standard14Fonts.FontName.HELVETICA), 12);
                content.newLineAtOffset(72, size.getHeight() - 92);
                content.showText(text);
                content.endText();
            }
        }
        return document;
    }

    private static byte[] bytes(PDDocument document) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        document.save(out);
        return out.toByteArray();
    }
}
