package io.querysmith.platform.backup;

import java.time.Instant;
import java.util.List;

/** The first entry of a backup, which tells it from any other archive. */
record Manifest(int format, Instant savedAt) {

    static final String NAME = "querysmith-backup.json";
    static final int FORMAT = 1;

    /** The folders of a home that cannot be made again. */
    static final List<String> FOLDERS = List.of("secrets", "blobs", "models", "results", "kafka", "postgres");
}
