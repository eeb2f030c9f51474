package io.querysmith.platform.supervisor;

import io.querysmith.platform.home.Home;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.System.Logger.Level;
import java.nio.file.FileStore;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ThreadLocalRandom;

/**
 * A file that is given up when the disk fills. That leaves Kafka and PostgreSQL the room to record why a run has
 * failed, while the blob store, whose reserve is larger, still refuses to write.
 */
record Ballast(Home home) {
    private static final System.Logger LOG = System.getLogger(Ballast.class.getName());
    private static final int MEGABYTE = 1 << 20;
    private static final long MOST_MEGABYTES = 64;
    private static final int SHARES_OF_THE_DISK = 16;

    void tend() {
        Path file = home.live().resolve("ballast");
        try {
            FileStore disk = Files.getFileStore(home.live());
            long megabytes = Math.min(MOST_MEGABYTES, disk.getTotalSpace() / MEGABYTE / SHARES_OF_THE_DISK);
            long free = disk.getUsableSpace() / MEGABYTE;
            if (free < megabytes / 2 && Files.deleteIfExists(file)) {
                LOG.log(Level.WARNING, "The disk of {0} is full", home.root());
            } else if (free > megabytes * 6 && !Files.exists(file)) {
                write(file, megabytes);
            }
        } catch (IOException e) {
            LOG.log(Level.WARNING, "Cannot tend " + file, e);
        }
    }

    /** Random bytes, since a file system may store zeros in no room at all. */
    private static void write(Path file, long megabytes) throws IOException {
        byte[] block = new byte[MEGABYTE];
        try (OutputStream out = Files.newOutputStream(file)) {
            for (long written = 0; written < megabytes; written++) {
                ThreadLocalRandom.current().nextBytes(block);
                out.write(block);
            }
        }
    }
}
