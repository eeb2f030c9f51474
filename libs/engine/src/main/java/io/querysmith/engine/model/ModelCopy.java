package io.querysmith.engine.model;

import static java.util.Objects.requireNonNull;

import io.querysmith.engine.files.WeightFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;

/** A new model folder that starts as a copy of a model's, so that every tensor keeps its name, type and shard. */
public final class ModelCopy {
    private static final List<String> SETTINGS_FILES = List.of(
            LanguageModel.CONFIG_FILE,
            "generation_config.json",
            "preprocessor_config.json",
            "video_preprocessor_config.json");

    private ModelCopy() {}

    /** Writes into an existing folder, and returns the weights there, to be overwritten. */
    public static WeightFiles write(LanguageModel model, Path folder) {
        Stream.concat(
                        SETTINGS_FILES.stream()
                                .filter(file -> Files.exists(model.folder().resolve(file))),
                        WeightFiles.open(model.folder()).fileNames().stream())
                .forEach(file -> copy(model.folder().resolve(file), folder.resolve(file)));
        TokenizerFiles.save(model, folder);
        return WeightFiles.open(folder);
    }

    /** Through a stream, so that the copy of a read-only file can be written to. */
    public static void copy(Path source, Path target) {
        try (InputStream original = Files.newInputStream(source)) {
            Files.createDirectories(requireNonNull(target.getParent()));
            Files.copy(original, target, StandardCopyOption.REPLACE_EXISTING);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
