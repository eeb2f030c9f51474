package io.querysmith.trainer.training;

import io.querysmith.contracts.json.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Entries that are kept in a file of JSON lines, and read back from it when training resumes. */
final class LogFile<T> {
    private final Path file;
    private final List<T> entries = new ArrayList<>();

    LogFile(Path file, Class<T> type) {
        this.file = file;
        try {
            Files.write(file, new byte[0], StandardOpenOption.CREATE, StandardOpenOption.APPEND);
            Files.readAllLines(file).forEach(line -> entries.add(Json.read(line, type)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void add(T entry) {
        try {
            Files.writeString(file, Json.write(entry) + "\n", StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        entries.add(entry);
    }

    List<T> entries() {
        return Collections.unmodifiableList(entries);
    }
}
