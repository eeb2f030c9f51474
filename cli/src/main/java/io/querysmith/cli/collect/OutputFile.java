package io.querysmith.cli.collect;

import io.querysmith.contracts.InvalidInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** Finds out before the work, not after it, that its results have nowhere to go. */
final class OutputFile {
    private OutputFile() {}

    static void prepare(Path file) {
        Path folder = Objects.requireNonNullElse(file.toAbsolutePath().getParent(), file);
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
        } catch (IOException e) {
            throw new InvalidInputException("--output " + file + ": its folder cannot be made. Choose another.", e);
        }
        if (Files.isDirectory(file) || !Files.isWritable(folder)) {
            throw new InvalidInputException("--output " + file + " is not a file that you can write. Choose another.");
        }
    }
}
