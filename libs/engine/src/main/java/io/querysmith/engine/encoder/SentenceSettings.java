package io.querysmith.engine.encoder;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.querysmith.engine.ModelException;
import io.querysmith.engine.chat.TemplateFiles;
import io.querysmith.engine.files.JsonFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What sentence-transformers adds to a model's folder. Without it, the mean of the tokens is the text's vector.
 *
 * @param maxTokens absent for all that the model can read
 * @param prompts what is put before a text, by the name of its use
 */
record SentenceSettings(
        Pooling pooling,
        boolean normalises,
        @Nullable Integer maxTokens,
        boolean lowerCase,
        Map<String, String> prompts,
        @Nullable String defaultPromptName) {
    private static final String MODULES_FILE = "modules.json";
    private static final String READING_FILE = "sentence_bert_config.json";
    private static final String PROMPTS_FILE = "config_sentence_transformers.json";
    private static final String POOLING_FOLDER = "1_Pooling";
    private static final String POOLING_FILE = POOLING_FOLDER + "/config.json";

    static final List<String> FILES = List.of(MODULES_FILE, READING_FILE, PROMPTS_FILE, POOLING_FILE);

    record Module(
            @JsonProperty(required = true) String type,
            @JsonProperty(required = true) String path) {
        boolean is(String kind) {
            return type.endsWith("." + kind);
        }
    }

    record Reading(@Nullable Integer maxSeqLength, boolean doLowerCase) {}

    record TokenizerSettings(@Nullable Double modelMaxLength) {}

    record Prompts(
            @Nullable Map<String, String> prompts, @Nullable String defaultPromptName) {}

    static SentenceSettings in(Path folder) {
        List<Module> modules = optional(folder, MODULES_FILE, Module[].class)
                .map(Arrays::asList)
                .orElse(List.of());
        modules.forEach(module -> requireSupported(module, folder));
        Reading reading = optional(folder, READING_FILE, Reading.class).orElse(new Reading(null, false));
        Prompts prompts = optional(folder, PROMPTS_FILE, Prompts.class).orElse(new Prompts(null, null));
        return new SentenceSettings(
                modules.isEmpty() ? Pooling.MEAN : Pooling.read(folder.resolve(POOLING_FILE)),
                modules.stream().anyMatch(module -> module.is("Normalize")),
                Optional.ofNullable(reading.maxSeqLength())
                        .or(() -> optional(folder, TemplateFiles.SETTINGS_FILE, TokenizerSettings.class)
                                .map(TokenizerSettings::modelMaxLength)
                                .map(Double::intValue))
                        .orElse(null),
                reading.doLowerCase(),
                requireNonNullElse(prompts.prompts(), Map.of()),
                prompts.defaultPromptName());
    }

    private static void requireSupported(Module module, Path folder) {
        boolean isUsual = (module.is("Transformer") && module.path().isEmpty())
                || (module.is("Pooling") && module.path().equals(POOLING_FOLDER))
                || module.is("Normalize");
        if (!isUsual) {
            throw new ModelException(("%s lists the module %s in '%s', which is not supported."
                            + " Use an encoder that only pools and normalises, as sentence-transformers saves it.")
                    .formatted(folder.resolve(MODULES_FILE), module.type(), module.path()));
        }
    }

    private static <T> Optional<T> optional(Path folder, String name, Class<T> type) {
        return Optional.of(folder.resolve(name)).filter(Files::exists).map(file -> JsonFile.read(file, type));
    }
}
