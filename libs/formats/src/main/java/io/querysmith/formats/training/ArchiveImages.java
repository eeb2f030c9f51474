package io.querysmith.formats.training;

import static java.util.stream.Collectors.groupingBy;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.chat.Part;
import io.querysmith.formats.file.Archive;
import io.querysmith.formats.text.Value;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.apache.commons.io.FileUtils;

/** The images of a ZIP file, which rows name without their folders. Each is checked and stored when it is first named. */
final class ArchiveImages {
    private static final int MOST_BYTES = 10 << 20;
    private static final int LONGEST_SIDE = 1024;
    private static final Pattern FILE_NAME = Pattern.compile("[\\w-]+\\.\\w+");
    private static final Set<String> FORMATS = Set.of("bmp", "jpeg", "png", "tif", "tiff", "webp");

    private final Archive archive;
    private final ImageStore store;
    private final Map<String, List<ZipEntry>> entriesByName;
    private final Map<String, Part> stored = new HashMap<>();

    ArchiveImages(Archive archive, ImageStore store) {
        this.archive = archive;
        this.store = store;
        this.entriesByName = archive.entries().stream()
                .collect(groupingBy(entry -> entry.getName().replaceFirst("(?s).*[/\\\\]", "")));
    }

    Part named(Value image) {
        if (!FILE_NAME.matcher(image.text()).matches()) {
            throw image.mustBe("a file's name without its folder, of ASCII letters, digits, _ and -");
        }
        return stored.computeIfAbsent(
                image.text(),
                name -> new Part.PageImage(name + " in " + archive.name(), 0, store.keep(checked(image))));
    }

    private byte[] checked(Value image) {
        List<ZipEntry> found = entriesByName.getOrDefault(image.text(), List.of());
        if (found.size() != 1) {
            throw problem(image, found.isEmpty() ? "is not in the archive" : "is in the archive more than once");
        }
        if (found.getFirst().getSize() > MOST_BYTES) {
            throw problem(image, "is larger than " + FileUtils.byteCountToDisplaySize(MOST_BYTES));
        }
        try (InputStream content = archive.open(found.getFirst())) {
            byte[] file = content.readAllBytes();
            decode(file, image);
            return file;
        } catch (InvalidInputException e) {
            throw e;
        } catch (IOException | RuntimeException _) {
            // Decoders report damage with unchecked exceptions too.
            throw problem(image, "is broken");
        }
    }

    /** The size is read from the header, before any pixel is. */
    private static void decode(byte[] file, Value image) throws IOException {
        try (ImageInputStream content = new MemoryCacheImageInputStream(new ByteArrayInputStream(file))) {
            Iterator<ImageReader> readers = ImageIO.getImageReaders(content);
            ImageReader reader = readers.hasNext() ? readers.next() : null;
            if (reader == null || !FORMATS.contains(reader.getFormatName().toLowerCase(Locale.ROOT))) {
                throw problem(image, "is not a BMP, JPEG, PNG, TIFF or WebP file");
            }
            try {
                reader.setInput(content);
                if (Math.max(reader.getWidth(0), reader.getHeight(0)) > LONGEST_SIDE) {
                    throw problem(
                            image,
                            "has %d by %d pixels. Scale it down to at most %d a side"
                                    .formatted(reader.getWidth(0), reader.getHeight(0), LONGEST_SIDE));
                }
                reader.read(0);
            } finally {
                reader.dispose();
            }
        }
    }

    private static InvalidInputException problem(Value image, String problem) {
        return image.location().problem("the image '%s' %s.".formatted(image.text(), problem));
    }
}
