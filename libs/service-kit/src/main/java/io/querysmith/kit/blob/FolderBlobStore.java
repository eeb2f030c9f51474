package io.querysmith.kit.blob;

import io.querysmith.contracts.Ids;
import jakarta.inject.Singleton;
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
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Keeps blobs as files. Each is written aside, flushed to the disk, and then renamed into place. */
@Singleton
public final class FolderBlobStore implements BlobStore {
    private static final Pattern KEY = Pattern.compile("\\w[\\w.-]*(/\\w[\\w.-]*)*");

    private final Path root;

    public FolderBlobStore(BlobConfig config) {
        this.root = config.folder();
    }

    @Override
    public void put(String key, Content content) {
        store(content, () -> key);
    }

    @Override
    public String putByDigest(String folder, Content content) {
        MessageDigest digest = Ids.sha256();
        return store(
                out -> content.writeTo(new DigestOutputStream(out, digest)),
                () -> folder + "/" + HexFormat.of().formatHex(digest.digest()));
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

    private String store(Content content, Supplier<String> keyOnceWritten) {
        try {
            Path draft = Files.createTempFile(Files.createDirectories(root.resolve(".drafts")), "", "");
            try {
                try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(draft))) {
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
        if (!KEY.matcher(key).matches()) {
            throw new IllegalArgumentException("'" + key + "' is not a blob key");
        }
        return root.resolve(key);
    }
}
