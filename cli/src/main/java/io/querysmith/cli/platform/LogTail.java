package io.querysmith.cli.platform;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Reads the whole lines that a log has gained since the last look. */
final class LogTail {

    /** Bounds memory when a log has grown for weeks. */
    private static final int MOST_BYTES = 16 << 20;

    private final Path file;
    private long position;

    LogTail(Path file) {
        this.file = file;
    }

    List<String> newLines() throws IOException {
        long size = Files.exists(file) ? Files.size(file) : 0;
        if (size < position) {
            // The log was rotated.
            position = 0;
        }
        if (size == position) {
            return List.of();
        }
        position = Math.max(position, size - MOST_BYTES);
        try (InputStream input = Files.newInputStream(file)) {
            input.skipNBytes(position);
            byte[] bytes = input.readNBytes(MOST_BYTES);
            int end = bytes.length;
            while (end > 0 && bytes[end - 1] != '\n') {
                end--;
            }
            position += end;
            return new String(bytes, 0, end, UTF_8).lines().toList();
        }
    }
}
