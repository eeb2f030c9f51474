package io.querysmith.engine.hub;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** Finds a model's folder: among the user's own, else in the cache, which it fills from the hub. */
public final class ModelFolders {
    /** A file lock keeps other processes out, but not other threads of this one. */
    private static final Map<Path, Lock> THREAD_LOCKS = new ConcurrentHashMap<>();

    private final Path ownModels;
    private final Path cache;
    private final Hub hub;

    public ModelFolders(Path ownModels, Path cache, Hub hub) {
        this.ownModels = ownModels;
        this.cache = cache.toAbsolutePath().normalize();
        this.hub = hub;
    }

    /**
     * Returns the folder, using the network only if files are missing.
     *
     * @throws ModelException if there is no such model, or it is not supported
     * @throws UncheckedIOException if the download failed; a later call resumes it
     */
    public Path find(ModelName name, ModelKind kind, DownloadProgress progress) {
        Path own = ownModels.resolve(name.value());
        if (Files.isDirectory(own)) {
            return own;
        }
        Path cached = cache.resolve(name.cacheFolder());
        if (ModelDownload.isComplete(cached)) {
            return cached;
        }
        try {
            downloadAlone(name, kind, cached, progress);
            return cached;
        } catch (IOException e) {
            throw new UncheckedIOException(
                    ("Could not download '%s' from %s (%s). Check the network and HF_ENDPOINT,"
                                    + " then try again: the download resumes.")
                            .formatted(name, hub.endpoint(), e.getMessage()),
                    e);
        }
    }

    public Path find(ModelName languageModel, DownloadProgress progress) {
        return find(languageModel, ModelKind.LANGUAGE_MODEL, progress);
    }

    private void downloadAlone(ModelName name, ModelKind kind, Path folder, DownloadProgress progress)
            throws IOException {
        Path lockFile = Files.createDirectories(cache.resolve(".locks")).resolve(name.cacheFolder());
        Lock threadLock = THREAD_LOCKS.computeIfAbsent(lockFile, _ -> new ReentrantLock());
        threadLock.lock();
        try (var channel = FileChannel.open(lockFile, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                var _ = channel.lock()) {
            if (!ModelDownload.isComplete(folder)) {
                new ModelDownload(hub, name, folder, progress).run(kind);
            }
        } finally {
            threadLock.unlock();
        }
    }
}
