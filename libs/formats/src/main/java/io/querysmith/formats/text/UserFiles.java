package io.querysmith.formats.text;

import io.querysmith.contracts.InvalidInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.BiFunction;

/** Opens a file that a user named, and says in plain words why that failed. */
public final class UserFiles {

    private UserFiles() {}

    /** The reader is given the content, and the name to use in its messages. */
    public static <T> T read(Path file, BiFunction<InputStream, String, T> reader) {
        try (InputStream input = Files.newInputStream(file)) {
            return reader.apply(input, file.toString());
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    public static InvalidInputException unreadable(Path path, IOException cause) {
        return unreadable(path.toString(), cause);
    }

    public static InvalidInputException unreadable(String path, IOException cause) {
        return new InvalidInputException(
                switch (cause) {
                    case NoSuchFileException _ -> path + " does not exist. Check the path.";
                    case AccessDeniedException _ -> "You may not read " + path + ". Check its permissions.";
                    default -> "Cannot read " + path + ": " + cause.getMessage();
                },
                cause);
    }
}
