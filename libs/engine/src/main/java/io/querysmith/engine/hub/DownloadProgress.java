package io.querysmith.engine.hub;

/** Hears how many bytes of a file have arrived. It may throw to abandon the download, which can be resumed. */
@FunctionalInterface
public interface DownloadProgress {
    DownloadProgress UNHEARD = (file, done, total) -> {};

    void update(String file, long done, long total);
}
