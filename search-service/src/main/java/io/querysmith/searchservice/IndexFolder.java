package io.querysmith.searchservice;

import io.querysmith.contracts.data.Page;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.search.IndexRef;
import io.querysmith.kit.blob.BlobStore;
import io.querysmith.search.PageSearch;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.IOUtils;
import org.jboss.logging.Logger;

/** Keeps indexes on disk under the name of their content, so that a changed corpus can never meet an old index. */
@Singleton
final class IndexFolder {
    private static final Logger LOG = Logger.getLogger(IndexFolder.class);

    private final BlobStore blobs;
    private final Path root;

    IndexFolder(BlobStore blobs, SearchConfig config) {
        this.blobs = blobs;
        this.root = config.indexFolder();
    }

    /** Builds the index first if it is missing or damaged. */
    PageSearch open(IndexRef ref) {
        Path folder = root.resolve(ref.name() + "-v" + PageSearch.FORMAT);
        try {
            if (Files.isDirectory(folder)) {
                try {
                    return PageSearch.open(ref.mode(), FSDirectory.open(folder));
                } catch (IOException damage) {
                    LOG.warnf("The index in %s is damaged, and is built again: %s", folder, damage.getMessage());
                    IOUtils.rm(folder);
                }
            }
            build(ref, folder);
            return PageSearch.open(ref.mode(), FSDirectory.open(folder));
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot build the index in " + folder + ": " + e.getMessage(), e);
        }
    }

    private void build(IndexRef ref, Path folder) throws IOException {
        List<Page> pages = blobs.readJsonLines(ref.pages(), Page.class);
        List<Question> enrichment =
                ref.enrichment() == null ? List.of() : blobs.readJsonLines(ref.enrichment(), Question.class);
        Path draft = Files.createTempDirectory(Files.createDirectories(root), "draft-");
        try {
            try (Directory directory = FSDirectory.open(draft)) {
                PageSearch.write(ref.mode(), directory, pages, enrichment);
            }
            // A replica that shares the folder may have been quicker, with the very same index.
            if (!Files.isDirectory(folder)) {
                Files.move(draft, folder, StandardCopyOption.ATOMIC_MOVE);
            }
        } finally {
            IOUtils.rm(draft);
        }
    }
}
