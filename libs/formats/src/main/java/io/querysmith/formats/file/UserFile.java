package io.querysmith.formats.file;

import io.querysmith.formats.text.UserFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Locale;
import java.util.function.BiFunction;

/**
 * A file on the disk, in a ZIP or among the uploads.
 *
 * @param path its place among the files that it came with, in forward slashes and with accents composed
 * @param label what messages call it
 */
public record UserFile(String path, String label, long size, Opener opener) {
    public UserFile {
        path = Normalizer.normalize(path.replace('\\', '/'), Normalizer.Form.NFC);
    }

    public static UserFile of(String path, Path file) {
        return new UserFile(path, file.toString(), file.toFile().length(), () -> Files.newInputStream(file));
    }

    public String name() {
        return path.substring(path.lastIndexOf('/') + 1).strip();
    }

    /** In lower case, and empty if it has none. */
    public String extension() {
        int dot = name().lastIndexOf('.');
        return dot < 0 ? "" : name().substring(dot + 1).toLowerCase(Locale.ROOT);
    }

    public boolean isAtTheTop() {
        return !path.contains("/");
    }

    public InputStream open() throws IOException {
        return opener.open();
    }

    /** The reader is given the content, and the name to use in its messages. */
    public <T> T read(BiFunction<InputStream, String, T> reader) {
        try (InputStream input = open()) {
            return reader.apply(input, label);
        } catch (IOException e) {
            throw UserFiles.unreadable(label, e);
        }
    }

    UserFile at(String otherPath) {
        return new UserFile(otherPath, label, size, opener);
    }

    /** Gives a file's bytes, as often as it is asked. */
    @FunctionalInterface
    public interface Opener {
        InputStream open() throws IOException;
    }
}
