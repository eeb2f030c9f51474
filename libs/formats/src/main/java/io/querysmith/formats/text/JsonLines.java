package io.querysmith.formats.text;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.querysmith.contracts.InvalidInputException;
import java.io.InputStream;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.commons.io.FilenameUtils;

/** Reads a file that holds one JSON object on each line. */
public final class JsonLines {

    private static final String REMEDY = "Each line must hold one whole JSON object: mend or remove this one.";

    private static final Set<String> OTHER_FORMATS =
            Set.of("csv", "tsv", "xls", "xlsx", "parquet", "pdf", "doc", "docx", "htm", "html", "md", "zip", "gz");

    static final ObjectMapper MAPPER = JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            // An answer of 1.50 must stay as it was written.
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
            .build();

    private JsonLines() {}

    /** Skips blank lines. The caller closes the stream. */
    public static void forEach(InputStream input, String name, Consumer<Fields> action) {
        requireJson(name);
        TextLines.forEach(new LineLimit(input, name), name, (location, line) -> {
            if (!line.isBlank()) {
                action.accept(Fields.of(parse(location, line), location));
            }
        });
    }

    static void requireJson(String name) {
        String extension = FilenameUtils.getExtension(name);
        if (OTHER_FORMATS.contains(extension.toLowerCase(Locale.ROOT))) {
            throw new InvalidInputException(
                    "%s: .%s files are not supported here. Convert it to JSONL: one JSON object a line."
                            .formatted(name, extension));
        }
    }

    static String fault(JsonProcessingException problem) {
        if (problem instanceof StreamConstraintsException) {
            return "it is nested more than %d deep, or a value in it is too long".formatted(InputLimits.NESTING);
        }
        // Jackson's first clause names the fault, and the rest speaks of Java.
        String fault =
                problem.getOriginalMessage().split(": | \\((?!')|\n", 2)[0].replace("('", "'");
        return fault.startsWith("Unexpected end-of-input") ? "it is cut off, as when writing is interrupted" : fault;
    }

    private static JsonNode parse(Location location, String line) {
        if (line.stripLeading().startsWith("[")) {
            throw location.problem("this is a JSON array, not an object. Write one object a line, without the brackets"
                    + " or commas between them.");
        }
        try {
            JsonNode value = MAPPER.readTree(line);
            if (!value.isObject()) {
                throw location.problem("this is JSON, but not an object. " + REMEDY);
            }
            return value;
        } catch (JsonProcessingException e) {
            String column = e.getLocation() == null
                    ? ""
                    : " at column " + e.getLocation().getColumnNr();
            throw location.problem("this is not valid JSON" + column + " (" + fault(e) + "). " + REMEDY);
        }
    }
}
