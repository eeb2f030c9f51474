package io.querysmith.platform.backup;

import java.time.Instant;

/** What a backup holds. {@code bytes} is before compression. */
public record Contents(Instant savedAt, long files, long bytes) {

    Contents plusFileOf(long size) {
        return new Contents(savedAt, files + 1, bytes + size);
    }
}
