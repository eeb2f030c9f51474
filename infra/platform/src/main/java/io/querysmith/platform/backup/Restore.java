package io.querysmith.platform.backup;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.platform.home.Home;
import io.querysmith.platform.home.HomeLock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;

/** Makes a home of a backup. It is unpacked aside and checked to its last byte first, so a failure leaves nothing. */
public final class Restore {

    private static final String DRAFT = ".restoring";

    private Restore() {}

    public static Contents into(Home home, Path file) throws IOException, InterruptedException {
        if (!Files.isRegularFile(file)) {
            throw new InvalidInputException(file + " is no file. Give one that 'querysmith backup' has written.");
        }
        boolean isNew = !home.exists();
        requireEmpty(home);
        try {
            return HomeLock.holding(home, () -> {
                requireEmpty(home);
                return unpack(file, home.root());
            });
        } catch (IOException | RuntimeException failure) {
            if (entries(home).isEmpty()) {
                Files.deleteIfExists(home.lock());
                if (isNew) {
                    Files.deleteIfExists(home.root());
                }
            }
            throw failure;
        }
    }

    private static Contents unpack(Path file, Path root) throws IOException {
        Path draft = Files.createDirectories(root.resolve(DRAFT));
        try {
            // A restore that was killed has left its draft.
            PathUtils.cleanDirectory(draft);
            Contents contents = new BackupReader(file).unpackInto(draft);
            for (String folder : Manifest.FOLDERS) {
                if (Files.exists(draft.resolve(folder))) {
                    Files.move(draft.resolve(folder), root.resolve(folder), StandardCopyOption.ATOMIC_MOVE);
                }
            }
            return contents;
        } finally {
            PathUtils.deleteDirectory(draft);
        }
    }

    private static void requireEmpty(Home home) throws IOException {
        List<String> entries = entries(home);
        if (!entries.isEmpty()) {
            throw new InvalidInputException(
                    "%s already holds '%s', and a restore replaces nothing. Move it away, or set QUERYSMITH_HOME to a new folder."
                            .formatted(home.root(), entries.getFirst()));
        }
    }

    private static List<String> entries(Home home) throws IOException {
        if (!home.exists()) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(home.root())) {
            return entries.filter(entry -> !entry.equals(home.lock()) && !entry.endsWith(DRAFT))
                    .map(entry -> entry.getFileName().toString())
                    .sorted()
                    .toList();
        }
    }
}
