package io.querysmith.kit.blob;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jboss.logging.Logger;

/** Keeps blobs as files. Each is written aside, flushed to the disk, and then renamed into place. */
public final class FolderBlobStore extends DraftingBlobStore {
    private static final Logger LOG = Logger.getLogger(FolderBlobStore.class);
    private static final Duration LONGEST_WRITE = Duration.ofDays(1);

    private final Path root;
    private final Path drafts;
    private final DiskReserve reserve;

    public FolderBlobStore(Path root) {
        this.root = root;
        this.drafts = root.resolve(".drafts");
        this.reserve = new DiskReserve(root);
    }

    @Override
    public void checkRoom() {
        reserve.check();
    }

    /** A process that is killed leaves its draft behind. */
    void removeAbandonedDrafts() {
        Instant tooOld = Instant.now().minus(LONGEST_WRITE);
        try (Stream<Path> files = Files.list(drafts)) {
            for (Path draft : files.toList()) {
                if (Files.getLastModifiedTime(draft).toInstant().isBefore(tooOld)) {
                    Files.deleteIfExists(draft);
                }
            }
        } catch (NoSuchFileException _) {
            // There are none, or another service is at them.
        } catch (IOException e) {
            LOG.warnf("Cannot clear %s: %s", drafts, e);
        }
    }

    @Override
    public InputStream open(String key) {
        try {
            return new BufferedInputStream(Files.newInputStream(path(key)));
        } catch (NoSuchFileException e) {
            throw new UncheckedIOException("The blob " + key + " is missing from " + root, e);
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot open the blob " + key + ": " + e.getMessage(), e);
        }
    }

    @Override
    public boolean exists(String key) {
        return Files.isRegularFile(path(key));
    }

    @Override
    public List<String> list(String folder) {
        try (Stream<Path> entries = Files.list(path(folder))) {
            return entries.map(entry -> entry.getFileName().toString()).sorted().toList();
        } catch (NoSuchFileException _) {
            return List.of();
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot list the blobs in " + folder + ": " + e.getMessage(), e);
        }
    }

    @Override
    public void delete(String key) {
        try {
            Files.deleteIfExists(path(key));
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot delete the blob " + key + ": " + e.getMessage(), e);
        }
    }

    @Override
    public void deleteFolder(String folder) {
        try (Stream<Path> below = Files.walk(path(folder))) {
            for (Path each : below.toList().reversed()) {
                Files.deleteIfExists(each);
            }
        } catch (NoSuchFileException _) {
            // It holds nothing.
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot delete the blobs in " + folder + ": " + e.getMessage(), e);
        }
    }

    @Override
    String store(Content content, Supplier<String> keyOnceWritten) {
        reserve.check();
        try {
            Path draft = Files.createTempFile(Files.createDirectories(drafts), "", "");
            try {
                try (OutputStream out = new BufferedOutputStream(reserve.guarding(Files.newOutputStream(draft)))) {
                    content.writeTo(out);
                }
                String key = keyOnceWritten.get();
                Path target = path(key);
                Path folder = Files.createDirectories(Objects.requireNonNull(target.getParent()));
                flush(draft);
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
                flush(folder);
                return key;
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot write a blob in " + root + ": " + e.getMessage(), e);
        }
    }

    private static void flush(Path path) throws IOException {
        try (FileChannel channel = FileChannel.open(path)) {
            channel.force(true);
        }
    }

    private Path path(String key) {
        return root.resolve(BlobKeys.checked(key));
    }
}
