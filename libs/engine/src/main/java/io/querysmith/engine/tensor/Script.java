package io.querysmith.engine.tensor;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** A file of TorchScript functions that lies beside the class using it, and is compiled when first called. */
public record Script(Class<?> owner, String fileName) {

    String source() {
        try (InputStream file = Objects.requireNonNull(owner.getResourceAsStream(fileName), fileName)) {
            return new String(file.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
