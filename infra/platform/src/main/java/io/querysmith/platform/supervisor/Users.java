package io.querysmith.platform.supervisor;

import io.querysmith.platform.home.Home;
import io.querysmith.platform.process.Termination;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/**
 * Who needs the platform: one marker file for each command at work, named after its pid, and one left by {@code up}.
 * The platform stops when nobody does, so two commands can share one, and a killed command leaves none behind.
 */
public record Users(Home home) {

    private static final String KEPT = "kept";

    /** Returns the marker, which the caller deletes when it is done. */
    public Path addThisProcess() throws IOException {
        return Files.createTempFile(
                Files.createDirectories(folder()), ProcessHandle.current().pid() + "-", "");
    }

    public void keepUntilStopped() throws IOException {
        Files.writeString(folder().resolve(KEPT), "");
    }

    public boolean any() throws IOException {
        if (!Files.isDirectory(folder())) {
            return false;
        }
        try (Stream<Path> markers = Files.list(folder())) {
            return markers.map(marker -> marker.getFileName().toString())
                    .anyMatch(name -> name.equals(KEPT) || isOfRunningProcess(name));
        }
    }

    private static boolean isOfRunningProcess(String marker) {
        return ProcessHandle.of(Long.parseLong(marker.substring(0, marker.indexOf('-'))))
                .filter(Termination::isRunning)
                .isPresent();
    }

    private Path folder() {
        return home.live().resolve("users");
    }
}
