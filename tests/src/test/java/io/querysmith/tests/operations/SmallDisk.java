package io.querysmith.tests.operations;

import static org.assertj.core.api.Assertions.assertThatIOException;

import io.querysmith.tests.Checkout;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A folder on a disk that a test can fill: a tmpfs in a namespace of its own, which needs no privilege and goes with
 * this JVM. Where the system has no such thing, it is an ordinary folder that cannot be filled.
 */
final class SmallDisk implements AutoCloseable {
    private static final String MOUNT = "mount -t tmpfs -o size=2g tmpfs \"$0\" && echo && exec cat";

    private final Path folder;
    private final @Nullable Process namespace;

    SmallDisk(Path folder) throws IOException {
        this.folder = Files.createDirectories(folder);
        Process process = new ProcessBuilder(
                        "sh",
                        "-c",
                        "exec unshare --user --map-root-user --mount sh -c \"$0\" \"$1\"",
                        MOUNT,
                        folder.toString())
                .start();
        this.namespace = process.getInputStream().read() == '\n' ? process : null;
    }

    boolean canBeFilled() {
        return namespace != null;
    }

    /** Runs a command where it sees the disk. */
    List<String> wrapper() {
        return namespace == null
                ? List.of()
                : List.of(
                        "nsenter",
                        "--target",
                        Long.toString(namespace.pid()),
                        "--user",
                        "--mount",
                        "--preserve-credentials",
                        "--wd=" + Checkout.ROOT);
    }

    /** A path on the disk, as this JVM can reach it. */
    Path fromOutside(Path path) {
        return namespace == null ? path : Path.of("/proc/" + namespace.pid() + "/root" + path);
    }

    /** Takes every last byte, as another program might, until the returned file is deleted. */
    Path fill() {
        Path filler = fromOutside(folder).resolve("filler");
        assertThatIOException()
                .isThrownBy(() -> {
                    try (OutputStream out = Files.newOutputStream(filler)) {
                        byte[] block = new byte[1 << 20];
                        while (true) {
                            out.write(block);
                        }
                    }
                })
                .withMessageContaining("No space left");
        return filler;
    }

    @Override
    public void close() {
        if (namespace != null) {
            namespace.destroy();
        }
    }
}
