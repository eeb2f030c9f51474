package io.querysmith.testdata;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** What a test needs beyond Querysmith's own build. Without it a test is skipped, but CI cannot pass by skipping. */
public final class Prerequisites {
    private Prerequisites() {}

    public static void require(boolean present, String what) {
        if (present) {
            return;
        }
        String reason = "This test needs " + what;
        if ("1".equals(System.getenv("QUERYSMITH_REQUIRE_DATA"))) {
            fail(reason);
        }
        abort(reason);
    }

    public static Path requireProgram(String name) {
        Optional<Path> program = Stream.of(
                        Objects.toString(System.getenv("PATH"), "").split(File.pathSeparator, -1))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .findFirst();
        require(program.isPresent(), name + " on PATH");
        return program.orElseThrow();
    }
}
