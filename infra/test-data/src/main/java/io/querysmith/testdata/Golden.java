package io.querysmith.testdata;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.querysmith.contracts.json.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;

/** Reads what the reference code produced, and compares JSON with it: in any order of keys, and numbers nearly. */
public final class Golden {
    private static final double TOLERANCE = 1e-9;

    private Golden() {}

    public static Path path(String file) {
        return SharedData.path("golden/" + file);
    }

    public static List<JsonNode> read(String file) {
        return read(path(file));
    }

    /** The values of a JSONL file, or the one of a JSON file. */
    public static List<JsonNode> read(Path file) {
        try (var values = Json.mapper().readerFor(JsonNode.class).<JsonNode>readValues(file.toFile())) {
            return values.readAll();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** As it would be written to a file. */
    public static ObjectNode json(Object value) {
        return Json.read(Json.write(value), ObjectNode.class);
    }

    public static boolean same(JsonNode one, JsonNode other) {
        return one.equals((left, right) -> left.equals(right) || areClose(left, right) ? 0 : 1, other);
    }

    public static void assertSame(JsonNode actual, JsonNode expected) {
        if (!same(actual, expected)) {
            throw new AssertionError(actual + "\nshould be\n" + expected);
        }
    }

    private static boolean areClose(JsonNode one, JsonNode other) {
        return one.isNumber() && other.isNumber() && Math.abs(one.asDouble() - other.asDouble()) < TOLERANCE;
    }
}
