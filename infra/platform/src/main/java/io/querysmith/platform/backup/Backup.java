package io.querysmith.platform.backup;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.luben.zstd.ZstdOutputStream;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.json.Json;
import io.querysmith.platform.LocalPlatform;
import io.querysmith.platform.home.Home;
import io.querysmith.platform.home.HomeLock;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;

/** Saves a home as a tar file compressed by Zstandard. The platform is stopped, so its stores agree with each other. */
public final class Backup {

    /** Unfinished writes, copies of blobs, and what describes the last process. */
    private static final List<String> LEFT_OUT =
            List.of("blobs/.drafts", "models/.checkpoints", "postgres/postmaster.opts", "postgres/postmaster.pid");

    /** 128 MB, the most that zstd unpacks unasked. A database's files repeat each other at such distances. */
    private static final int WINDOW_LOG = 27;

    private Backup() {}

    /** The file appears whole or not at all, and only its owner can read it. Nobody starts the platform meanwhile. */
    public static Contents save(Home home, Path file) throws IOException, InterruptedException {
        if (!Files.isDirectory(home.postgresData())) {
            throw new InvalidInputException(home.root() + " holds no platform's data. Check QUERYSMITH_HOME.");
        }
        Path folder = folderFor(home, file);
        return HomeLock.holding(home, () -> {
            var platform = new LocalPlatform(home);
            if (platform.status().isPresent() || !platform.processes().isEmpty()) {
                throw new InvalidInputException(
                        "The platform is running. Stop it with 'querysmith down'; its runs go on at the next start.");
            }
            Path draft = Files.createTempFile(folder, "." + file.getFileName(), ".draft");
            // For Ctrl-C.
            draft.toFile().deleteOnExit();
            try {
                Contents contents = write(home, draft);
                try (FileChannel channel = FileChannel.open(draft)) {
                    channel.force(true);
                }
                Files.move(draft, file);
                return contents;
            } finally {
                Files.deleteIfExists(draft);
            }
        });
    }

    private static Path folderFor(Home home, Path file) throws IOException {
        if (Files.exists(file)) {
            throw new InvalidInputException(file + " exists, and a backup replaces nothing. Choose another name.");
        }
        Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
        if (!Files.isDirectory(folder)) {
            throw new InvalidInputException("There is no folder " + folder + " to hold the backup.");
        }
        if (folder.toRealPath().startsWith(home.root().toRealPath())) {
            throw new InvalidInputException(file + " lies in the home that it would save. Put it elsewhere.");
        }
        return folder;
    }

    private static Contents write(Home home, Path archive) throws IOException {
        var contents = new Contents(Instant.now(), 0, 0);
        var compressed = new ZstdOutputStream(Files.newOutputStream(archive));
        try (var tar = new TarArchiveOutputStream(compressed.setLong(WINDOW_LOG).setChecksum(true), UTF_8.name())) {
            tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
            tar.setBigNumberMode(TarArchiveOutputStream.BIGNUMBER_POSIX);
            byte[] manifest = Json.write(new Manifest(Manifest.FORMAT, contents.savedAt()))
                    .getBytes(UTF_8);
            tar.putArchiveEntry(entry(Manifest.NAME, manifest.length));
            tar.write(manifest);
            tar.closeArchiveEntry();
            for (Path path : pathsIn(home)) {
                String name = home.root().relativize(path).toString();
                var found = Files.readAttributes(path, BasicFileAttributes.class);
                tar.putArchiveEntry(found.isDirectory() ? entry(name + "/", 0) : entry(name, found.size()));
                if (found.isRegularFile()) {
                    contents = contents.plusFileOf(Files.copy(path, tar));
                }
                tar.closeArchiveEntry();
            }
        }
        return contents;
    }

    /** Links are followed, since a model's folder often is one, and its target would be missing elsewhere. */
    private static List<Path> pathsIn(Home home) throws IOException {
        List<Path> paths = new ArrayList<>();
        for (String name : Manifest.FOLDERS) {
            Path folder = home.root().resolve(name);
            if (Files.exists(folder, LinkOption.NOFOLLOW_LINKS)) {
                try (Stream<Path> below = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
                    below.filter(path -> LEFT_OUT.stream().noneMatch(home.root().relativize(path)::startsWith))
                            .sorted()
                            .forEach(paths::add);
                }
            }
        }
        return paths;
    }

    private static TarArchiveEntry entry(String name, long size) {
        var entry = new TarArchiveEntry(name);
        entry.setSize(size);
        entry.setMode(entry.isDirectory() ? 0b111_000_000 : 0b110_000_000);
        return entry;
    }
}
