package io.querysmith.tests.operations.manifest;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** What these tests need beyond Querysmith's own build. Without it a test is skipped, but CI cannot pass by skipping. */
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

    public static void requireProgram(String name) {
        require(
                Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .anyMatch(folder -> Files.isExecutable(Path.of(folder, name))),
                name + " on PATH");
    }
}
