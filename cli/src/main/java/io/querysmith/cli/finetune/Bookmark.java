package io.querysmith.cli.finetune;

import com.fasterxml.jackson.core.JsonProcessingException;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/**
 * What an output folder remembers of its training, so that {@code --resume} can find it on the platform.
 *
 * @param inputs stands for the files, the model and the settings
 * @param firstRun the one under which the trainer keeps the progress
 */
record Bookmark(String inputs, String firstRun, String latestRun) {
    private static final String FILE = "run.json";

    static Bookmark read(Path outputDir) throws IOException {
        Path file = outputDir.resolve(FILE);
        if (!Files.isRegularFile(file)) {
            throw new InvalidInputException(
                    "%s holds no training to resume. Check --output-dir, or leave out --resume.".formatted(outputDir));
        }
        try {
            return Json.mapper().readValue(file.toFile(), Bookmark.class);
        } catch (JsonProcessingException e) {
            throw new InvalidInputException(file + " is damaged. Leave out --resume to start again.", e);
        }
    }

    void write(Path outputDir) throws IOException {
        Path draft = Files.writeString(Files.createDirectories(outputDir).resolve(FILE + ".new"), Json.write(this));
        Files.move(draft, outputDir.resolve(FILE), StandardCopyOption.ATOMIC_MOVE);
    }
}
