package io.querysmith.platform.supervisor;

import io.querysmith.contracts.json.Json;
import io.querysmith.platform.PlatformStatus;
import io.querysmith.platform.home.Home;
import io.querysmith.platform.home.PrivateFiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.commons.io.file.PathUtils;

/** The files through which a supervisor and the commands that use it learn of each other. */
public record LiveState(Home home) {

    public Optional<ProcessHandle> supervisor() throws IOException {
        return PrivateFiles.read(pidFile()).map(Long::parseLong).flatMap(this::ownProcess);
    }

    /** Finds a process only if its command line names this home, since pids are reused, above all after a reboot. */
    public Optional<ProcessHandle> ownProcess(long pid) {
        return ProcessHandle.of(pid)
                .filter(process -> process.info().commandLine().orElse("").contains(home.root() + File.separator));
    }

    /** What the supervisor last published, whether or not it still lives. */
    public Optional<PlatformStatus> status() throws IOException {
        return PrivateFiles.read(statusFile()).map(json -> Json.read(json, PlatformStatus.class));
    }

    /** Why the platform could not start. */
    public Optional<String> failure() throws IOException {
        return PrivateFiles.read(failureFile());
    }

    public void clear() throws IOException {
        if (Files.exists(home.live())) {
            PathUtils.deleteDirectory(home.live());
        }
    }

    void recordSupervisor(Process supervisor) throws IOException {
        PrivateFiles.write(pidFile(), Long.toString(supervisor.pid()));
    }

    void publish(PlatformStatus status) throws IOException {
        PrivateFiles.write(statusFile(), Json.write(status));
    }

    void recordFailure(String message) throws IOException {
        PrivateFiles.write(failureFile(), message);
    }

    private Path pidFile() {
        return home.live().resolve("supervisor.pid");
    }

    private Path statusFile() {
        return home.live().resolve("status.json");
    }

    private Path failureFile() {
        return home.live().resolve("failure.txt");
    }
}
