package io.querysmith.formats.pdf;

import io.querysmith.formats.file.UnreadableDocumentException;
import io.querysmith.formats.text.InputLimits;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageIO;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.encryption.InvalidPasswordException;
import org.apache.pdfbox.rendering.ImageType;
import org.apache.pdfbox.rendering.PDFRenderer;

/** An open PDF, for one thread. Pages count from 1. */
public final class Pdf implements Closeable {
    /** What still fits in 4 MiB as Base64, the limit of many model servers for one image. */
    public static final int MAX_IMAGE_BYTES = 3 << 20;

    private static final float SCALE_AT_200_DPI = 200 / 72f;
    private static final float SHRINK = 0.9f;

    /** A poster at 200 dpi would not fit in memory. */
    private static final double MAX_PIXELS = 16_000_000;

    private final PDDocument document;

    private Pdf(PDDocument document) {
        this.document = document;
    }

    public static Pdf open(byte[] bytes) throws IOException {
        if (bytes.length == 0) {
            throw new UnreadableDocumentException("is empty", null);
        }
        PDDocument document;
        try {
            document = Loader.loadPDF(bytes);
        } catch (InvalidPasswordException e) {
            throw new UnreadableDocumentException("is encrypted, and needs a password", e);
        } catch (IOException | RuntimeException e) {
            throw broken(e);
        }
        if (document.getNumberOfPages() == 0) {
            document.close();
            throw new UnreadableDocumentException("has no pages", null);
        }
        return new Pdf(document);
    }

    /** The text of each page, which a scanned one lacks. */
    public List<String> texts() throws UnreadableDocumentException {
        if (document.getNumberOfPages() > InputLimits.PAGES_OF_A_DOCUMENT) {
            throw UnreadableDocumentException.tooManyPages();
        }
        try {
            return PageTexts.of(document);
        } catch (IOException | RuntimeException | StackOverflowError e) {
            throw broken(e);
        }
    }

    /** The numbers of the pages that look scanned, given their {@link #texts}. */
    public List<Integer> scans(List<String> texts) throws UnreadableDocumentException {
        List<Integer> numbers = new ArrayList<>();
        int number = 0;
        try {
            for (PDPage page : document.getPages()) {
                if (Scans.isOne(page, texts.get(number++))) {
                    numbers.add(number);
                }
            }
        } catch (IOException | RuntimeException e) {
            throw broken(e);
        }
        return numbers;
    }

    /** Draws a page at 200 dpi, and again a tenth smaller each time until the PNG has at most {@code maxBytes}. */
    public byte[] png(int pageNumber, int maxBytes) throws IOException {
        return png(pageNumber, SCALE_AT_200_DPI, maxBytes);
    }

    /** Draws a page at 100 dpi, for a screen. */
    public byte[] preview(int pageNumber) throws IOException {
        return png(pageNumber, SCALE_AT_200_DPI / 2, MAX_IMAGE_BYTES);
    }

    private byte[] png(int pageNumber, float largestScale, int maxBytes) throws IOException {
        if (pageNumber < 1 || pageNumber > document.getNumberOfPages()) {
            throw new UnreadableDocumentException("has no page " + pageNumber, null);
        }
        PDRectangle box = document.getPage(pageNumber - 1).getCropBox();
        float scale = (float) Math.min(largestScale, Math.sqrt(MAX_PIXELS / (box.getWidth() * box.getHeight())));
        while (true) {
            BufferedImage image = new PDFRenderer(document).renderImage(pageNumber - 1, scale, ImageType.RGB);
            ByteArrayOutputStream png = new ByteArrayOutputStream();
            ImageIO.write(image, "png", png);
            if (png.size() <= maxBytes || image.getWidth() * image.getHeight() == 1) {
                return png.toByteArray();
            }
            scale *= SHRINK;
        }
    }

    @Override
    public void close() throws IOException {
        document.close();
    }

    private static UnreadableDocumentException broken(Throwable cause) {
        return new UnreadableDocumentException("is broken, or no PDF (" + cause.getMessage() + ")", cause);
    }
}
