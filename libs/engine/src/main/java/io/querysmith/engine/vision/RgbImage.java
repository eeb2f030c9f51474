package io.querysmith.engine.vision;

import static java.util.Objects.requireNonNullElse;

import com.drew.imaging.ImageMetadataReader;
import com.drew.imaging.ImageProcessingException;
import com.drew.metadata.exif.ExifIFD0Directory;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ComponentColorModel;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** An image file's pixels as a viewer shows them: the right way up, and on white where they are transparent. */
final class RgbImage {
    /** About a page of A4 at 600 dots an inch. Decoding takes seven bytes of heap for each. */
    private static final long MOST_PIXELS = 40_000_000;

    private static final String CUT_OFF = "is broken: it ends too early";
    private static final Set<Integer> PLAIN_SPACES = Set.of(ColorSpace.TYPE_GRAY, ColorSpace.TYPE_RGB);
    private static final int FULL = 255;
    private static final int UPRIGHT = 1;

    private final Size size;
    private final byte[] bytes;

    private RgbImage(Size size, byte[] bytes) {
        this.size = size;
        this.bytes = bytes;
    }

    static RgbImage decode(String name, byte[] file) {
        if (isCutOffWebP(file)) {
            throw new ImageException(name, CUT_OFF);
        }
        BufferedImage image = read(name, file);
        int orientation = orientationOf(file);
        int width = image.getWidth();
        int height = image.getHeight();
        // EXIF numbers the eight ways to turn and mirror a rectangle.
        boolean mirrorsX = Set.of(2, 3, 7, 8).contains(orientation);
        boolean mirrorsY = Set.of(3, 4, 6, 7).contains(orientation);
        boolean swaps = Set.of(5, 6, 7, 8).contains(orientation);
        byte[] bytes = new byte[width * height * 3];
        for (int y = 0; y < height; y++) {
            int[] line = argbLine(image, y);
            int row = mirrorsY ? height - 1 - y : y;
            for (int x = 0; x < width; x++) {
                int column = mirrorsX ? width - 1 - x : x;
                putOnWhite(line[x], bytes, 3 * (swaps ? column * height + row : row * width + column));
            }
        }
        return new RgbImage(swaps ? new Size(height, width) : new Size(width, height), bytes);
    }

    Size size() {
        return size;
    }

    /** Red, green and blue of each pixel, a row at a time. */
    byte[] bytes() {
        return bytes;
    }

    private static BufferedImage read(String name, byte[] file) {
        try (ImageInputStream content = new MemoryCacheImageInputStream(new ByteArrayInputStream(file))) {
            Iterator<ImageReader> readers = ImageIO.getImageReaders(content);
            if (!readers.hasNext()) {
                throw new ImageException(name, "is not a PNG, JPEG, WebP, GIF, BMP or TIFF file");
            }
            ImageReader reader = readers.next();
            try {
                reader.setInput(content);
                return readWhole(name, reader);
            } finally {
                reader.dispose();
            }
        } catch (ImageException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // Decoders report damage with unchecked exceptions too.
            throw new ImageException(name, "is broken: " + requireNonNullElse(e.getMessage(), "it ends too early"));
        }
    }

    private static BufferedImage readWhole(String name, ImageReader reader) throws IOException {
        var size = new Size(reader.getWidth(0), reader.getHeight(0));
        if (size.area() > MOST_PIXELS) {
            throw new ImageException(
                    name,
                    "is too large, with %d by %d pixels. Scale it down to at most %d million"
                            .formatted(size.width(), size.height(), MOST_PIXELS / 1_000_000));
        }
        // The JPEG decoder only warns of a file that was cut off, and paints the rest grey.
        List<String> warnings = new ArrayList<>();
        reader.addIIOReadWarningListener((_, warning) -> warnings.add(warning));
        BufferedImage image = reader.read(0);
        if (warnings.stream().anyMatch(warning -> warning.matches("(?is).*(truncated|premature end).*"))) {
            throw new ImageException(name, CUT_OFF);
        }
        return image;
    }

    /** The WebP decoder makes up what is missing, but the container states its length. */
    private static boolean isCutOffWebP(byte[] file) {
        int header = 8;
        return file.length >= header
                && new String(file, 0, 4, StandardCharsets.US_ASCII).equals("RIFF")
                && ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).getInt(4) > file.length - header;
    }

    private static int orientationOf(byte[] file) {
        try {
            ExifIFD0Directory exif = ImageMetadataReader.readMetadata(new ByteArrayInputStream(file))
                    .getFirstDirectoryOfType(ExifIFD0Directory.class);
            return exif == null
                    ? UPRIGHT
                    : requireNonNullElse(exif.getInteger(ExifIFD0Directory.TAG_ORIENTATION), UPRIGHT);
        } catch (ImageProcessingException | IOException e) {
            // The pixels were readable, and a viewer would show them as they are stored.
            return UPRIGHT;
        }
    }

    /** Plain samples are taken as they are. Java's conversion is slow, and would brighten grey as no other decoder does. */
    private static int[] argbLine(BufferedImage image, int y) {
        int width = image.getWidth();
        if (!(image.getColorModel() instanceof ComponentColorModel colours)
                || !PLAIN_SPACES.contains(colours.getColorSpace().getType())) {
            return image.getRGB(0, y, width, 1, null, 0, width);
        }
        int bands = colours.getNumComponents();
        int[] samples = image.getRaster().getPixels(0, y, width, 1, new int[width * bands]);
        int surplusBits = Math.max(0, colours.getComponentSize(0) - Byte.SIZE);
        int nextColour = colours.getNumColorComponents() == 1 ? 0 : 1;
        int[] line = new int[width];
        for (int x = 0; x < width; x++) {
            line[x] = colours.hasAlpha() ? samples[(x + 1) * bands - 1] >> surplusBits : FULL;
            for (int channel = 0; channel < 3; channel++) {
                line[x] = (line[x] << Byte.SIZE) | (samples[x * bands + channel * nextColour] >> surplusBits);
            }
        }
        return line;
    }

    private static void putOnWhite(int argb, byte[] target, int offset) {
        int alpha = argb >>> 24;
        for (int channel = 0; channel < 3; channel++) {
            int value = (argb >> (16 - Byte.SIZE * channel)) & FULL;
            target[offset + channel] = (byte) ((value * alpha + FULL * (FULL - alpha) + FULL / 2) / FULL);
        }
    }
}
