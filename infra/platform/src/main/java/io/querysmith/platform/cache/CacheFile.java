package io.querysmith.platform.cache;

import io.querysmith.contracts.Ids;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** One program's cache of classes. It is named after the JDK and the jars that it is made of, and so is never stale. */
public record CacheFile(String program, Path path) {

    public static CacheFile of(String program, Path jars, Path folder) throws IOException {
        List<String> sources = new ArrayList<>();
        sources.add(Runtime.version() + stamp(Path.of(System.getProperty("java.home"), "lib", "modules")));
        try (Stream<Path> tree = Files.walk(jars)) {
            for (Path jar : tree.filter(Files::isRegularFile).sorted().toList()) {
                sources.add(jars.relativize(jar) + stamp(jar));
            }
        }
        return new CacheFile(program, folder.resolve(Ids.derive(program, sources.toArray()) + ".aot"));
    }

    boolean exists() {
        return Files.exists(path);
    }

    /** Each is new, since two platforms may be at work on one cache. */
    Path newDraft() throws IOException {
        return Files.createDirectories(folder()).resolve(Ids.random(program) + ".draft");
    }

    /** The cache appears whole or not at all, and those of other builds go. */
    void replaceWith(Path draft) throws IOException {
        try (FileChannel written = FileChannel.open(draft)) {
            written.force(true);
        }
        Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
        try (DirectoryStream<Path> all = Files.newDirectoryStream(folder(), program + "_*")) {
            for (Path other : all) {
                if (!other.equals(path)) {
                    Files.deleteIfExists(other);
                }
            }
        }
    }

    private Path folder() {
        return Objects.requireNonNull(path.toAbsolutePath().getParent());
    }

    private static String stamp(Path file) throws IOException {
        return " " + Files.size(file) + " " + Files.getLastModifiedTime(file).toMillis();
    }
}
