package io.querysmith.formats.training;

import io.querysmith.contracts.InvalidInputException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.IOUtils;

/** A user's ZIP file. Nothing is unpacked to the disk, so an entry's name never becomes a path. */
final class Archive implements Closeable {
    private static final Pattern CLIMBING = Pattern.compile("^[/\\\\]|^[A-Za-z]:|(^|[/\\\\])\\.\\.($|[/\\\\])");

    private final ZipFile zip;
    private final String name;

    private Archive(ZipFile zip, String name) {
        this.zip = zip;
        this.name = name;
    }

    static Archive open(Path file, String name) throws IOException {
        // Every byte is a character in this set, so a name in a local code page does not make the file unreadable.
        return new Archive(new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1), name);
    }

    /** Goes by the sizes that the entries claim, and then holds each to its claim. */
    void check(long mostBytes) throws IOException {
        long left = mostBytes;
        for (ZipEntry entry : entries()) {
            if (CLIMBING.matcher(entry.getName()).find()) {
                throw new InvalidInputException(
                        "%s: the entry '%s' lies outside the archive. Pack the files by relative paths."
                                .formatted(name, entry.getName()));
            }
            left -= entry.getSize();
            if (left < 0) {
                throw new InvalidInputException("%s unpacks to more than %s. Split it."
                        .formatted(name, FileUtils.byteCountToDisplaySize(mostBytes)));
            }
        }
        for (ZipEntry entry : entries()) {
            try (InputStream content = open(entry)) {
                if (IOUtils.skip(content, entry.getSize() + 1) != entry.getSize()) {
                    throw new ZipException("'%s' is not of the size that it claims".formatted(entry.getName()));
                }
            }
        }
    }

    String name() {
        return name;
    }

    List<? extends ZipEntry> entries() {
        return zip.stream().filter(entry -> !entry.isDirectory()).toList();
    }

    Optional<ZipEntry> entry(String path) {
        return Optional.ofNullable(zip.getEntry(path)).filter(entry -> !entry.isDirectory());
    }

    InputStream open(ZipEntry entry) throws IOException {
        return zip.getInputStream(entry);
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
