package io.querysmith.testdata;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.nio.file.Files;
import java.nio.file.Path;

/** Data sets that are not ours to ship, and so lie in a folder named {@code shared} beside the checkout. */
public final class SharedData {

    private SharedData() {}

    /**
     * Finds a file or folder, such as {@code data/nl2bash}. If it is absent the calling test is skipped, or fails
     * where {@code QUERYSMITH_REQUIRE_DATA=1}, so that CI cannot pass by skipping.
     */
    public static Path path(String relative) {
        Path checkout = Path.of(System.getProperty("querysmith.checkout")).toAbsolutePath();
        Path path = checkout.resolveSibling("shared").resolve(relative);
        if (Files.exists(path)) {
            return path;
        }
        String reason = "This test reads " + path + ", which is absent";
        return "1".equals(System.getenv("QUERYSMITH_REQUIRE_DATA")) ? fail(reason) : abort(reason);
    }
}
