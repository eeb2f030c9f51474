package io.querysmith.kit.blob;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.querysmith.contracts.json.Json;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** The bytes of a blob, written as a stream. */
@FunctionalInterface
public interface Content {
    void writeTo(OutputStream out) throws IOException;

    static Content ofFile(Path file) {
        return out -> Files.copy(file, out);
    }

    static Content ofText(String text) {
        return out -> out.write(text.getBytes(UTF_8));
    }

    static Content ofJsonLines(Iterable<?> values) {
        return out -> {
            for (Object value : values) {
                out.write((Json.write(value) + "\n").getBytes(UTF_8));
            }
        };
    }
}
