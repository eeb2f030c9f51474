package io.querysmith.kit.blob;

import io.querysmith.kit.fault.DiskFullException;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;

/** The end of a folder's disk, which blobs leave to a database and a broker that may lie on it too. */
record DiskReserve(Path folder) {
    private static final long MEGABYTE = 1 << 20;
    private static final long MOST_BYTES = 256 * MEGABYTE;
    private static final int SHARES_OF_THE_DISK = 8;
    private static final long BYTES_BETWEEN_CHECKS = 4 * MEGABYTE;

    void check() {
        // Both are 0 while the folder does not exist.
        long free = folder.toFile().getUsableSpace();
        long reserve = Math.min(MOST_BYTES, folder.toFile().getTotalSpace() / SHARES_OF_THE_DISK);
        if (free < reserve) {
            throw new DiskFullException(
                    "The disk of %s is full: %d MB are free, and %d MB must be. Free some space, and try again."
                            .formatted(folder, free / MEGABYTE, reserve / MEGABYTE));
        }
    }

    OutputStream guarding(OutputStream file) {
        return new FilterOutputStream(file) {
            private long unchecked;

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                unchecked += length;
                if (unchecked > BYTES_BETWEEN_CHECKS) {
                    unchecked = 0;
                    check();
                }
                out.write(bytes, offset, length);
            }
        };
    }
}
