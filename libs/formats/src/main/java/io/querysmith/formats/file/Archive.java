package io.querysmith.formats.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.formats.text.InputLimits;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.apache.commons.io.IOUtils;

/** A user's ZIP file. Nothing is unpacked to the disk, so an entry's name never becomes a path. */
public final class Archive implements Closeable {
    private static final Pattern CLIMBING = Pattern.compile("^[/\\\\]|^[A-Za-z]:|(^|[/\\\\])\\.\\.($|[/\\\\])");

    /** What Windows writes names in, unless it marks them as UTF-8. */
    private static final Charset DOS = Charset.forName("IBM437");

    private final ZipFile zip;
    private final Path copy;
    private final String name;

    private Archive(ZipFile zip, Path copy, String name) {
        this.zip = zip;
        this.copy = copy;
        this.name = name;
    }

    /** A ZIP file's table of contents is at its end, so it is read from a copy on the disk, which closing deletes. */
    public static Archive of(InputStream input, String name) throws IOException {
        Path copy = Files.createTempFile("querysmith-archive", ".zip");
        try {
            try (OutputStream out = Files.newOutputStream(copy)) {
                input.transferTo(out);
            }
            return new Archive(open(copy), copy, name);
        } catch (IOException | RuntimeException e) {
            Files.delete(copy);
            throw e;
        }
    }

    public static InvalidInputException unsound(String name, IOException cause) {
        return new InvalidInputException("%s is not a sound ZIP file: %s.".formatted(name, cause.getMessage()), cause);
    }

    /**
     * Goes by the sizes that the entries claim, and then holds each to its claim.
     *
     * @return what the entries unpack to
     */
    public long check(long mostBytes) throws IOException {
        return check(entries(), mostBytes);
    }

    public long check(List<? extends ZipEntry> entries, long mostBytes) throws IOException {
        long left = mostBytes;
        for (ZipEntry entry : entries) {
            if (CLIMBING.matcher(entry.getName()).find()) {
                throw new InvalidInputException(
                        "%s: the entry '%s' lies outside the archive. Pack the files by relative paths."
                                .formatted(name, entry.getName()));
            }
            left -= entry.getSize();
            if (left < 0) {
                throw new InvalidInputException(
                        "%s unpacks to more than %s. Split it.".formatted(name, InputLimits.shown(mostBytes)));
            }
        }
        for (ZipEntry entry : entries) {
            verify(entry);
        }
        return mostBytes - left;
    }

    public String name() {
        return name;
    }

    public Path file() {
        return copy;
    }

    public List<? extends ZipEntry> entries() {
        return zip.stream().filter(entry -> !entry.isDirectory()).toList();
    }

    /** What a DOCX or XLSX file says, without its pictures. */
    public List<? extends ZipEntry> xmlEntries() {
        return zip.stream()
                .filter(entry -> entry.getName().matches(".*\\.(xml|rels)"))
                .toList();
    }

    public Optional<ZipEntry> entry(String path) {
        return Optional.ofNullable(zip.getEntry(path)).filter(entry -> !entry.isDirectory());
    }

    public InputStream open(ZipEntry entry) throws IOException {
        return zip.getInputStream(entry);
    }

    @Override
    public void close() throws IOException {
        try (zip) {
            Files.delete(copy);
        }
    }

    private static ZipFile open(Path file) throws IOException {
        try {
            return new ZipFile(file.toFile(), UTF_8);
        } catch (ZipException _) {
            return new ZipFile(file.toFile(), DOS);
        }
    }

    private void verify(ZipEntry entry) throws IOException {
        try (var content = new CheckedInputStream(open(entry), new CRC32())) {
            if (IOUtils.skip(content, entry.getSize() + 1) != entry.getSize()) {
                throw new ZipException("'%s' is not of the size that it claims".formatted(entry.getName()));
            }
            if (content.getChecksum().getValue() != entry.getCrc()) {
                throw new ZipException("'%s' is damaged".formatted(entry.getName()));
            }
        }
    }
}
