package io.querysmith.engine.files;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.querysmith.engine.ModelException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The snake_case JSON files of a Hugging Face folder, which hold many keys that do not concern us. */
public final class JsonFile {
    static final ObjectMapper MAPPER = JsonMapper.builder()
            .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .enable(DeserializationFeature.ACCEPT_SINGLE_VALUE_AS_ARRAY)
            .build();

    private JsonFile() {}

    public static <T> T read(Path file, Class<T> type) {
        requirePresent(file);
        try {
            T content = MAPPER.readValue(file.toFile(), type);
            if (content == null) {
                throw new ModelException(file + " holds no settings. Replace it with an intact copy.");
            }
            return content;
        } catch (JsonProcessingException e) {
            throw new ModelException(
                    "%s cannot be read: %s. Replace it with an intact copy.".formatted(file, e.getOriginalMessage()),
                    e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static void write(Path file, Object content) {
        try {
            MAPPER.writerWithDefaultPrettyPrinter().writeValue(file.toFile(), content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static void requirePresent(Path file) {
        if (!Files.isRegularFile(file)) {
            throw new ModelException(
                    "%s has no %s. Save the folder again with save_pretrained, in the safetensors format."
                            .formatted(file.getParent(), file.getFileName()));
        }
    }
}
