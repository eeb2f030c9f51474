package io.querysmith.engine.hub;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** Brings one file into a folder. It appears under its own name only when it is whole and its checksum is right. */
final class Download {
    private static final int BUFFER_BYTES = 1 << 18;
    private static final int ATTEMPTS = 3;

    private final Hub hub;
    private final RemoteFile file;
    private final Path target;
    private final Path partial;
    private final DownloadProgress progress;

    Download(Hub hub, RemoteFile file, Path folder, DownloadProgress progress) {
        this.hub = hub;
        this.file = file;
        this.target = folder.resolve(file.name());
        // Named for its content, so that the start of one version is never joined to the end of another.
        this.partial = folder.resolve(file.checksum() + ".partial");
        this.progress = progress;
    }

    void run() throws IOException {
        Files.createDirectories(requireNonNull(target.getParent()));
        Files.write(partial, new byte[0], StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        for (int attempt = 1; Files.size(partial) < file.size(); attempt++) {
            try {
                receiveTheRest();
            } catch (IOException e) {
                if (attempt == ATTEMPTS) {
                    throw e;
                }
            }
        }
        if (!file.matches(partial)) {
            Files.delete(partial);
            throw new IOException(file.name() + " arrived with the wrong checksum and was discarded");
        }
        Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
    }

    private void receiveTheRest() throws IOException {
        Hub.Body body = hub.open(file, Files.size(partial));
        long done = body.offset();
        StandardOpenOption mode = done > 0 ? StandardOpenOption.APPEND : StandardOpenOption.TRUNCATE_EXISTING;
        try (InputStream in = body.content();
                OutputStream out = Files.newOutputStream(partial, mode)) {
            byte[] buffer = new byte[BUFFER_BYTES];
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                out.write(buffer, 0, count);
                done += count;
                progress.update(file.name(), done, file.size());
            }
        }
        if (done < file.size()) {
            throw new IOException("%s broke off after %d of %d bytes".formatted(file.name(), done, file.size()));
        }
    }
}
