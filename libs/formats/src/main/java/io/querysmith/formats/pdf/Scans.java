package io.querysmith.formats.pdf;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;

/** Tells a page whose words are in a picture. */
final class Scans {
    private static final int CHARACTERS_OF_A_PAGE_NUMBER = 24;
    private static final int CHARACTERS_OF_A_STAMP = 200;

    /** Enough for letters that are drawn as outlines. */
    private static final int BYTES_OF_A_DRAWING = 4096;

    private static final double LIKE_SHAPE = 0.05;

    private Scans() {}

    static boolean isOne(PDPage page, String text) throws IOException {
        if (text.length() > CHARACTERS_OF_A_STAMP) {
            return false;
        }
        boolean isBare = text.length() <= CHARACTERS_OF_A_PAGE_NUMBER;
        PDResources resources = Objects.requireNonNullElseGet(page.getResources(), PDResources::new);
        for (COSName name : resources.getXObjectNames()) {
            if (isBare
                    || (resources.isImageXObject(name)
                            && fills((PDImageXObject) resources.getXObject(name), page.getCropBox()))) {
                return true;
            }
        }
        try (InputStream drawing = page.getContents()) {
            return isBare && drawing.readNBytes(BYTES_OF_A_DRAWING).length == BYTES_OF_A_DRAWING;
        }
    }

    /** It has the page's shape, and at least a pixel for each of its points. */
    private static boolean fills(PDImageXObject picture, PDRectangle page) {
        double across = picture.getWidth() / page.getWidth();
        double down = picture.getHeight() / page.getHeight();
        return across >= 1 && Math.abs(down / across - 1) < LIKE_SHAPE;
    }
}
