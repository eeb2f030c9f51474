package io.querysmith.engine.hub;

import io.querysmith.engine.chat.TemplateFiles;
import io.querysmith.engine.encoder.EncoderFolder;
import io.querysmith.engine.model.LanguageModel;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What a model is wanted as, which decides the files that are fetched with it. */
public enum ModelKind {
    LANGUAGE_MODEL,
    ENCODER;

    void requireSupported(Path configFile) {
        switch (this) {
            case LANGUAGE_MODEL -> LanguageModel.requireSupported(configFile);
            case ENCODER -> EncoderFolder.requireSupported(configFile);
        }
    }

    List<String> optionalFiles() {
        return switch (this) {
            case LANGUAGE_MODEL ->
                Stream.concat(
                                TemplateFiles.NAMES.stream(),
                                Stream.of(
                                        "generation_config.json",
                                        "preprocessor_config.json",
                                        "video_preprocessor_config.json"))
                        .toList();
            case ENCODER -> EncoderFolder.OPTIONAL_FILES;
        };
    }
}
