package io.querysmith.platform.backup;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.luben.zstd.ZstdInputStream;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.json.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.compressors.zstandard.ZstdUtils;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.io.input.ProxyInputStream;
import org.jspecify.annotations.Nullable;

/** Unpacks a backup, and tells a fault of the file from one of the disk that it goes to. */
record BackupReader(Path file) {

    private static final int MOST_MANIFEST_BYTES = 4096;
    private static final FileAttribute<Set<PosixFilePermission>> PRIVATE_FOLDER = mode("rwx------");
    private static final FileAttribute<Set<PosixFilePermission>> PRIVATE_FILE = mode("rw-------");

    Contents unpackInto(Path folder) throws IOException {
        try (InputStream unpacked = decompressed();
                var tar = new TarArchiveInputStream(unpacked, UTF_8.name())) {
            var contents = new Contents(manifest(tar).savedAt(), 0, 0);
            for (TarArchiveEntry entry = reading(tar::getNextEntry);
                    entry != null;
                    entry = reading(tar::getNextEntry)) {
                Path target = target(entry, folder);
                if (entry.isDirectory()) {
                    Files.createDirectories(target, PRIVATE_FOLDER);
                } else {
                    contents = contents.plusFileOf(write(tar, target));
                }
            }
            // The checksum follows the archive's end.
            unpacked.transferTo(OutputStream.nullOutputStream());
            return contents;
        }
    }

    private InputStream decompressed() throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] start = in.readNBytes(Integer.BYTES);
            if (!ZstdUtils.matches(start, start.length)) {
                throw foreign();
            }
        }
        return new ProxyInputStream(new ZstdInputStream(Files.newInputStream(file))) {
            @Override
            protected void handleIOException(IOException cause) {
                throw damaged(cause);
            }
        };
    }

    private Manifest manifest(TarArchiveInputStream tar) {
        Manifest manifest;
        try {
            TarArchiveEntry first = tar.getNextEntry();
            if (first == null || !first.getName().equals(Manifest.NAME)) {
                throw foreign();
            }
            manifest = Json.mapper().readValue(tar.readNBytes(MOST_MANIFEST_BYTES), Manifest.class);
        } catch (IOException _) {
            throw foreign();
        }
        if (manifest.format() > Manifest.FORMAT) {
            throw new InvalidInputException(
                    file + " was saved by a later version of Querysmith. Restore it with that one.");
        }
        return manifest;
    }

    private Path target(TarArchiveEntry entry, Path folder) {
        Path target = folder.resolve(entry.getName()).normalize();
        boolean isInAHome = Manifest.FOLDERS.stream().map(folder::resolve).anyMatch(target::startsWith);
        if (!isInAHome || entry.isSymbolicLink() || entry.isLink()) {
            throw new InvalidInputException(
                    "%s holds '%s', which no backup of Querysmith does.".formatted(file, entry.getName()));
        }
        return target;
    }

    /** Flushed, since the database takes the files of a clean stop to be on the disk. */
    private static long write(InputStream content, Path target) throws IOException {
        Files.createDirectories(target.getParent(), PRIVATE_FOLDER);
        try (var channel = FileChannel.open(
                target, Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE), PRIVATE_FILE)) {
            long size = content.transferTo(Channels.newOutputStream(channel));
            channel.force(false);
            return size;
        }
    }

    private <T extends @Nullable Object> T reading(IOSupplier<T> step) {
        try {
            return step.get();
        } catch (IOException cause) {
            throw damaged(cause);
        }
    }

    private InvalidInputException foreign() {
        return new InvalidInputException(
                file + " is not a backup of Querysmith. Give one that 'querysmith backup' has written.");
    }

    private InvalidInputException damaged(IOException cause) {
        return new InvalidInputException(
                "%s is cut short or damaged (%s). Nothing was restored.".formatted(file, cause.getMessage()), cause);
    }

    private static FileAttribute<Set<PosixFilePermission>> mode(String permissions) {
        return PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(permissions));
    }
}
