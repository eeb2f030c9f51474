package io.querysmith.gateway.file;

import io.quarkus.scheduler.Scheduled;
import io.querysmith.contracts.Ids;
import io.querysmith.gateway.http.ApiException;
import io.querysmith.gateway.workspace.CurrentWorkspace;
import io.querysmith.kit.blob.BlobStore;
import jakarta.inject.Singleton;
import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Images that are uploaded ahead of the request that shows them. A folder's name says when it was opened. */
@Singleton
public final class TemporaryImages {
    public static final int MOST_MEGABYTES = 10;

    private static final Duration LIFETIME = Duration.ofDays(2);
    private static final String ROOT = "temporary-images";
    private static final Pattern FOLDER = Pattern.compile("(\\d{1,12})-[\\w-]+");

    private final BlobStore blobs;
    private final CurrentWorkspace workspace;

    TemporaryImages(BlobStore blobs, CurrentWorkspace workspace) {
        this.blobs = blobs;
        this.workspace = workspace;
    }

    public String newFolder() {
        return Instant.now().getEpochSecond() + "-" + UUID.randomUUID();
    }

    /** Never replaces an image, since a request may already name it. */
    public void add(String folder, String name, byte[] image) {
        Optional<byte[]> known = find(folder, name);
        if (known.isEmpty()) {
            blobs.put(keyOf(folder, name), out -> out.write(image));
        } else if (!Arrays.equals(known.get(), image)) {
            throw ApiException.conflict("Another image has been uploaded as '%s'. Rename one of them.".formatted(name));
        }
    }

    public Optional<byte[]> find(String folder, String name) {
        return Optional.of(keyOf(folder, name))
                .filter(key -> isCurrent(folder, Instant.now()) && blobs.exists(key))
                .map(key -> blobs.read(key, InputStream::readAllBytes));
    }

    @Scheduled(every = "1h", delayed = "1m", skipExecutionIf = Scheduled.ApplicationNotRunning.class)
    void sweep() {
        sweepAsOf(Instant.now());
    }

    void sweepAsOf(Instant now) {
        blobs.list(ROOT).stream()
                .filter(folder -> !isCurrent(folder, now))
                .forEach(folder -> blobs.deleteFolder(ROOT + "/" + folder));
    }

    private static boolean isCurrent(String folder, Instant now) {
        Matcher parts = FOLDER.matcher(folder);
        return parts.matches()
                && Instant.ofEpochSecond(Long.parseLong(parts.group(1)))
                        .plus(LIFETIME)
                        .isAfter(now);
    }

    /** A digest, so that a name reaches neither another folder nor another workspace's image. */
    private String keyOf(String folder, String name) {
        return ROOT + "/" + folder + "/" + Ids.derive("image", workspace.get(), name);
    }
}
