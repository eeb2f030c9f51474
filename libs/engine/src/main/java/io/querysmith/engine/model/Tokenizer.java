package io.querysmith.engine.model;

import ai.djl.huggingface.tokenizers.HuggingFaceTokenizer;
import io.querysmith.engine.ModelException;
import io.querysmith.engine.files.JsonFile;
import io.querysmith.engine.tensor.Telemetry;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** A model's {@code tokenizer.json}. It never truncates, pads or adds tokens of its own. */
public final class Tokenizer implements AutoCloseable {
    private static final Map<String, String> AS_GIVEN = Map.of("truncation", "false", "padding", "false");

    private final HuggingFaceTokenizer tokenizer;

    private Tokenizer(HuggingFaceTokenizer tokenizer) {
        this.tokenizer = tokenizer;
    }

    static Tokenizer load(Path file) {
        JsonFile.requirePresent(file);
        Telemetry.disable();
        try (InputStream content = Files.newInputStream(file)) {
            return new Tokenizer(HuggingFaceTokenizer.newInstance(content, AS_GIVEN));
        } catch (IOException | RuntimeException e) {
            throw new ModelException(
                    "%s cannot be read: %s. Replace it with an intact copy.".formatted(file, e.getMessage()), e);
        }
    }

    public List<Integer> encode(String text) {
        return Arrays.stream(tokenizer.encode(text, false, false).getIds())
                .mapToObj(Math::toIntExact)
                .toList();
    }

    /** The text of the tokens, less special ones such as the end token. */
    public String decode(List<Integer> tokens) {
        return tokenizer.decode(tokens.stream().mapToLong(Integer::longValue).toArray(), true);
    }

    /** How one token reads, even a special one. */
    public String spell(int token) {
        return tokenizer.decode(new long[] {token}, false);
    }

    @Override
    public void close() {
        tokenizer.close();
    }
}
