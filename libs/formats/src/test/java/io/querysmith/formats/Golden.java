package io.querysmith.formats;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.querysmith.contracts.json.Json;
import io.querysmith.formats.text.JsonValues;
import io.querysmith.formats.text.UserFiles;
import io.querysmith.formats.text.Value;
import io.querysmith.testdata.SharedData;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;

/** Reads what the reference code produced, and compares JSON with it as its README asks. */
public final class Golden {
    private static final Comparator<JsonNode> NUMBERS_NEARLY = (one, other) -> one.equals(other)
                    || (one.isNumber() && other.isNumber() && Math.abs(one.asDouble() - other.asDouble()) < 1e-9)
            ? 0
            : 1;

    private Golden() {}

    public static Path path(String file) {
        return SharedData.path("golden/" + file);
    }

    public static List<JsonNode> read(String file) {
        return read(path(file));
    }

    public static List<JsonNode> read(Path file) {
        return UserFiles.read(file, JsonValues::read).stream().map(Value::json).toList();
    }

    /** As it would be written to a file. */
    public static ObjectNode json(Object value) {
        return Json.read(Json.write(value), ObjectNode.class);
    }

    public static boolean same(JsonNode one, JsonNode other) {
        return one.equals(NUMBERS_NEARLY, other);
    }

    public static void assertSame(JsonNode actual, JsonNode expected) {
        assertThat(same(actual, expected))
                .as("%s%nshould be%n%s", actual, expected)
                .isTrue();
    }
}
