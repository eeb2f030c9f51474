package io.querysmith.engine.model;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.engine.files.JsonFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/** The files in which transformers keeps a model's tokenizer. */
public final class TokenizerFiles {
    private static final String SETTINGS_FILE = "tokenizer_config.json";
    private static final List<String> TEMPLATE_FILES = List.of("chat_template.jinja", "chat_template.json");

    private TokenizerFiles() {}

    /** What {@code AutoTokenizer} needs beside {@code tokenizer.json}. */
    record Settings(String tokenizerClass, String eosToken, int modelMaxLength, List<String> modelInputNames) {}

    /** Writes the tokenizer into an existing folder, from which {@code AutoTokenizer} then loads it. */
    public static void save(LanguageModel model, Path folder) {
        copy(model.folder(), LanguageModel.TOKENIZER_FILE, folder);
        if (Files.exists(model.folder().resolve(SETTINGS_FILE))) {
            copy(model.folder(), SETTINGS_FILE, folder);
            return;
        }
        var settings = new Settings(
                "PreTrainedTokenizerFast",
                model.tokenizer().spell(model.endToken()),
                model.contextLength(),
                List.of("input_ids", "attention_mask"));
        JsonFile.write(folder.resolve(SETTINGS_FILE), settings);
    }

    static boolean holdChatTemplate(Path folder) {
        Path settings = folder.resolve(SETTINGS_FILE);
        return TEMPLATE_FILES.stream().map(folder::resolve).anyMatch(Files::exists)
                || (Files.exists(settings)
                        && JsonFile.read(settings, JsonNode.class).hasNonNull("chat_template"));
    }

    private static void copy(Path source, String file, Path target) {
        try {
            Files.copy(source.resolve(file), target.resolve(file), StandardCopyOption.REPLACE_EXISTING);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
