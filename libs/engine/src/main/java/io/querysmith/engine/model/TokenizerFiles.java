package io.querysmith.engine.model;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.querysmith.engine.chat.TemplateFiles;
import io.querysmith.engine.files.JsonFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;

/** The files in which transformers keeps a model's tokenizer. */
public final class TokenizerFiles {
    private TokenizerFiles() {}

    /**
     * Writes the tokenizer into an existing folder, from which {@code AutoTokenizer} then loads it. The settings take
     * in the special tokens and chat templates, so that they and {@code tokenizer.json} are enough.
     */
    public static void save(LanguageModel model, Path folder) {
        TemplateFiles templates = TemplateFiles.in(model.folder());
        ObjectNode settings = defaultsFor(model);
        Path own = model.folder().resolve(TemplateFiles.SETTINGS_FILE);
        if (Files.exists(own)) {
            settings.setAll(JsonFile.read(own, ObjectNode.class));
        }
        JsonFile.write(folder.resolve(TemplateFiles.SETTINGS_FILE), settings.setAll(templates.asSettings()));
        try {
            Files.copy(
                    model.folder().resolve(LanguageModel.TOKENIZER_FILE),
                    folder.resolve(LanguageModel.TOKENIZER_FILE),
                    StandardCopyOption.REPLACE_EXISTING);
            // AutoProcessor looks for the template only in a file of its own.
            Optional<String> template = templates.only();
            if (template.isPresent()) {
                Files.writeString(folder.resolve(TemplateFiles.TEMPLATE_FILE), template.get());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** What transformers would learn from {@code config.json}, which an adapter's folder lacks. */
    private static ObjectNode defaultsFor(LanguageModel model) {
        ObjectNode settings = JsonNodeFactory.instance
                .objectNode()
                .put("tokenizer_class", "PreTrainedTokenizerFast")
                .put("eos_token", model.tokenizer().spell(model.endToken()))
                .put("model_max_length", model.contextLength());
        settings.putArray("model_input_names").add("input_ids").add("attention_mask");
        return settings;
    }
}
