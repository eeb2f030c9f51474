package io.querysmith.gateway.file;

import io.querysmith.contracts.api.StoredFile;
import io.querysmith.formats.file.UserFile;
import org.apache.commons.io.FileUtils;

/** Holds uploads to the {@link FileLimits}. */
record Quota(FileLimits limits) {
    /** What a workspace's files for tuning jobs take up. */
    record Use(long files, long bytes) {}

    void checkSize(StoredFile file) {
        long most = switch (file.purpose()) {
            case FINE_TUNE -> limits.maxTuningSize().asLongValue();
            case PAGES, QUESTIONS, PDF, DOCUMENTS, TRAINING ->
                limits.maxDataSize().asLongValue();
            case ADAPTER -> Long.MAX_VALUE;
        };
        check(file.filename(), file.bytes(), most);
    }

    void checkData(UserFile file) {
        check(file.label(), file.size(), limits.maxDataSize().asLongValue());
    }

    private static void check(String name, long bytes, long most) {
        if (bytes > most) {
            throw new QuotaException(
                    QuotaException.Excess.BYTES,
                    "%s is larger than %s. Split it.".formatted(name, FileUtils.byteCountToDisplaySize(most)));
        }
    }

    void checkRoom(StoredFile file, Use use) {
        if (use.files() >= limits.maxTuningCount()) {
            throw new QuotaException(
                    QuotaException.Excess.FILES,
                    "The workspace has %d files for tuning, which is the limit. Delete one.".formatted(use.files()));
        }
        long most = limits.maxTuningTotal().asLongValue();
        if (use.bytes() + file.bytes() > most) {
            throw new QuotaException(
                    QuotaException.Excess.BYTES,
                    "With %s, the workspace's files for tuning would take more than %s. Delete some."
                            .formatted(file.filename(), FileUtils.byteCountToDisplaySize(most)));
        }
    }
}
