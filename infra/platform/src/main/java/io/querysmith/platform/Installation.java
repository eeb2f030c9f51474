package io.querysmith.platform;

import io.querysmith.platform.home.Home;
import java.nio.file.Files;
import java.nio.file.Path;

/** Where Querysmith's jars lie: in a checkout that has been built, or in a release that has been unpacked. */
public record Installation(Path root) {
    public Path applicationOf(Service service) {
        return isRelease()
                ? root.resolve("lib").resolve(service.folder())
                : root.resolve(service.folder()).resolve("target/quarkus-app");
    }

    /** A checkout's serve every home. A release may lie where its user cannot write. */
    public Path startCaches(Home home) {
        return isRelease() ? home.startCaches() : root.resolve(".build/aot");
    }

    public String adviceOnMissingJars() {
        return isRelease()
                ? "Unpack the release again."
                : "Run querysmith without QUERYSMITH_NO_BUILD, and it will be built.";
    }

    private boolean isRelease() {
        return Files.isDirectory(root.resolve("lib/cli"));
    }
}
