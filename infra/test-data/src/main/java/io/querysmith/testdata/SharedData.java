package io.querysmith.testdata;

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
        Prerequisites.require(Files.exists(path), path + ", which is absent");
        return path;
    }
}
