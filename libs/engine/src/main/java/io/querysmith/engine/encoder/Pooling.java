package io.querysmith.engine.encoder;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.engine.ModelException;
import io.querysmith.engine.files.JsonFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** How the vectors of a text's tokens become one. */
enum Pooling {
    MEAN("pooling_mode_mean_tokens"),
    CLS("pooling_mode_cls_token"),
    MAX("pooling_mode_max_tokens");

    /** Older folders have a flag for each mode, and newer ones its name. */
    private final String flag;

    Pooling(String flag) {
        this.flag = flag;
    }

    static Pooling read(Path file) {
        JsonNode settings = JsonFile.read(file, JsonNode.class);
        List<String> modes = settings.has("pooling_mode")
                ? JsonFile.read(file, Named.class).poolingMode()
                : settings.propertyStream()
                        .filter(entry -> entry.getKey().startsWith("pooling_mode_")
                                && entry.getValue().asBoolean())
                        .map(Map.Entry::getKey)
                        .toList();
        return Stream.of(values())
                .filter(pooling -> List.of(pooling.flag).equals(modes)
                        || List.of(pooling.function()).equals(modes))
                .filter(_ -> settings.path("include_prompt").asBoolean(true))
                .findFirst()
                .orElseThrow(() -> new ModelException(
                        "%s asks for pooling that is not supported. Use one of mean, cls and max, over the prompt too."
                                .formatted(file)));
    }

    /** Its name in the folder and in the script. */
    String function() {
        return name().toLowerCase(Locale.ROOT);
    }

    record Named(List<String> poolingMode) {}
}
