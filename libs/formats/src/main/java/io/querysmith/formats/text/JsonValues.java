package io.querysmith.formats.text;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectReader;
import io.querysmith.contracts.InvalidInputException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;

/** Reads JSON in any layout: JSONL, one array, or one object over many lines. It holds the whole text in memory. */
public final class JsonValues {

    private JsonValues() {}

    /** The file's values, with each array replaced by its items. The caller closes the stream. */
    public static List<Value> read(InputStream input, String name) {
        JsonLines.requireJson(name);
        return parse(TextLines.text(input, name), name);
    }

    public static List<Value> parse(String text, String name) {
        try (JsonParser parser = JsonLines.MAPPER.createParser(text)) {
            return values(parser, name);
        } catch (IOException e) {
            throw new InvalidInputException("Cannot read " + name + ": " + e.getMessage(), e);
        }
    }

    /** Like {@link #read}, where each value must be an object. */
    public static List<Fields> objects(InputStream input, String name) {
        return read(input, name).stream().map(Value::object).toList();
    }

    private static List<Value> values(JsonParser parser, String name) throws IOException {
        ObjectReader reader = JsonLines.MAPPER.reader().without(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
        List<Value> values = new ArrayList<>();
        // A value that is cut off shows as a fault further down, so the message names where it began.
        Location start = null;
        try {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                if (token != JsonToken.START_ARRAY && token != JsonToken.END_ARRAY) {
                    start = new Location(name, parser.currentTokenLocation().getLineNr());
                    values.add(new Value("the entry", reader.readTree(parser), start));
                    start = null;
                }
            }
            return values;
        } catch (JsonProcessingException e) {
            throw requireNonNullElse(
                            start, new Location(name, parser.currentLocation().getLineNr()))
                    .problem("what begins here is not valid JSON (" + JsonLines.fault(e) + "). Mend or remove it.");
        }
    }
}
