package io.querysmith.searchservice;

import io.querysmith.contracts.data.Page;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.search.IndexRef;
import io.querysmith.contracts.search.Language;
import io.querysmith.contracts.search.PageVectors;
import io.querysmith.kit.blob.BlobStore;
import io.querysmith.search.PageSearch;
import io.querysmith.search.dense.VectorIndex;
import io.querysmith.search.dense.VectorIndexWriter;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.IOConsumer;
import org.apache.lucene.util.IOFunction;
import org.apache.lucene.util.IOUtils;
import org.jboss.logging.Logger;

/** Keeps indexes on disk under the name of their content, so that a changed corpus can never meet an old index. */
@Singleton
final class IndexFolder {
    private static final Logger LOG = Logger.getLogger(IndexFolder.class);

    /** Lies among an index's files, and holds its {@link IndexRef}. */
    private static final String SOURCE = "source.json";

    private static final String DRAFT = "draft-";

    /** A younger draft may be that of a replica which shares the folder. */
    private static final Duration DRAFT_LIFE = Duration.ofDays(1);

    private final BlobStore blobs;
    private final Path root;
    private final int exactUpTo;

    IndexFolder(BlobStore blobs, SearchConfig config) {
        this.blobs = blobs;
        this.root = config.indexFolder();
        this.exactUpTo = config.exactUpTo();
    }

    PageSearch open(IndexRef ref) {
        Language language = Objects.requireNonNullElse(ref.language(), Language.ENGLISH);
        return open(ref, directory -> PageSearch.open(ref.mode(), language, directory), directory -> {
            List<Question> enrichment =
                    ref.enrichment() == null ? List.of() : blobs.readJsonLines(ref.enrichment(), Question.class);
            PageSearch.write(ref.mode(), language, directory, blobs.readJsonLines(ref.pages(), Page.class), enrichment);
        });
    }

    VectorIndex openVectors(IndexRef ref, Supplier<Stream<PageVectors>> vectors) {
        return open(
                ref,
                directory -> new VectorIndex(directory, exactUpTo),
                directory -> VectorIndexWriter.write(directory, vectors.get()));
    }

    /** Builds the index first if it is missing or damaged. */
    private <T> T open(IndexRef ref, IOFunction<Directory, T> read, IOConsumer<Directory> write) {
        Path folder = root.resolve(ref.name() + "-v" + PageSearch.FORMAT);
        try {
            if (Files.isDirectory(folder)) {
                try {
                    return read.apply(FSDirectory.open(folder));
                } catch (IOException damage) {
                    if (Thread.currentThread().isInterrupted()) {
                        // The service is stopping, and the index may be sound.
                        throw damage;
                    }
                    LOG.warnf("The index in %s is damaged, and is built again: %s", folder, damage.getMessage());
                    IOUtils.rm(folder);
                }
            }
            build(ref, folder, write);
            return read.apply(FSDirectory.open(folder));
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot build the index in " + folder + ": " + e.getMessage(), e);
        }
    }

    /**
     * Deletes each index whose pages or questions are gone, once {@code close} has been told. One that does not say what
     * it was built of is an earlier version's, and is built again if it is wanted.
     */
    void removeOrphans(Consumer<IndexRef> close) throws IOException {
        for (Path folder : folders("*_*-v*")) {
            Optional<IndexRef> source = sourceOf(folder);
            if (source.filter(this::isStored).isEmpty()) {
                source.ifPresent(close);
                IOUtils.rm(folder);
            }
        }
    }

    /** Deletes what the builds of a killed service have left. */
    void removeAbandonedDrafts() throws IOException {
        Instant limit = Instant.now().minus(DRAFT_LIFE);
        for (Path draft : folders(DRAFT + "*")) {
            if (Instant.ofEpochMilli(draft.toFile().lastModified()).isBefore(limit)) {
                IOUtils.rm(draft);
            }
        }
    }

    private List<Path> folders(String glob) throws IOException {
        if (!Files.isDirectory(root)) {
            return List.of();
        }
        try (DirectoryStream<Path> folders = Files.newDirectoryStream(root, glob)) {
            return StreamSupport.stream(folders.spliterator(), false).toList();
        }
    }

    private boolean isStored(IndexRef ref) {
        return blobs.exists(ref.pages()) && (ref.enrichment() == null || blobs.exists(ref.enrichment()));
    }

    private static Optional<IndexRef> sourceOf(Path folder) {
        try {
            return Optional.of(Json.mapper().readValue(folder.resolve(SOURCE).toFile(), IndexRef.class));
        } catch (IOException _) {
            return Optional.empty();
        }
    }

    private void build(IndexRef ref, Path folder, IOConsumer<Directory> write) throws IOException {
        Path draft = Files.createTempDirectory(Files.createDirectories(root), DRAFT);
        try {
            try (Directory directory = FSDirectory.open(draft)) {
                write.accept(directory);
            }
            Files.writeString(draft.resolve(SOURCE), Json.write(ref));
            // A replica that shares the folder may have been quicker, with the very same index.
            if (!Files.isDirectory(folder)) {
                Files.move(draft, folder, StandardCopyOption.ATOMIC_MOVE);
            }
        } finally {
            IOUtils.rm(draft);
        }
    }
}
