package io.querysmith.searchservice;

import static java.util.Objects.requireNonNullElse;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.search.IndexRef;
import io.querysmith.contracts.topic.SearchReply;
import io.querysmith.contracts.topic.SearchRequest;
import io.querysmith.kit.fault.Faults;
import io.querysmith.search.PageSearch;
import io.querysmith.search.dense.VectorIndex;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executors;
import org.jboss.logging.Logger;

/** The open indexes. One that is not open yet is built in the background, so that no consumer waits for it. */
@Singleton
final class Indexes {
    private static final Logger LOG = Logger.getLogger(Indexes.class);

    private final PageViewer viewer;
    private final PageEncoding encoding;
    private final OpenIndexes<PageSearch> words;
    private final OpenIndexes<VectorIndex> vectors;

    Indexes(IndexFolder folder, PageViewer viewer, PageEncoding encoding, SearchConfig config) {
        this.viewer = viewer;
        this.encoding = encoding;
        this.words = new OpenIndexes<>(
                folder::open,
                Executors.newSingleThreadExecutor(
                        Thread.ofPlatform().daemon().name("indexer").factory()),
                config.openIndexes());
        // A thread for each, since one may wait hours for its encoder.
        this.vectors = new OpenIndexes<>(
                ref -> folder.openVectors(ref, () -> encoding.vectorsOf(ref)),
                Executors.newThreadPerTaskExecutor(
                        Thread.ofPlatform().daemon().name("vector-indexer").factory()),
                config.openIndexes());
    }

    synchronized void prepare(IndexRef ref) {
        var _ = words.prepare(ref.words());
    }

    /** Synchronized, so that an index is never closed under a search. */
    synchronized SearchReply answer(SearchRequest request) {
        try {
            return new SearchReply(request.id(), search(request));
        } catch (CompletionException e) {
            return failed(request, requireNonNullElse(e.getCause(), e));
        } catch (IOException | UncheckedIOException | InvalidInputException e) {
            return failed(request, e);
        }
    }

    synchronized void close(IndexRef ref) {
        words.close(ref);
        vectors.close(ref);
    }

    @PreDestroy
    synchronized void stop() throws InterruptedException {
        words.stop();
        vectors.stop();
    }

    private SearchReply.Outcome search(SearchRequest request) throws IOException {
        Optional<IndexRef> hybrid = request.index().vectors();
        hybrid.ifPresent(ref -> encoding.wantedBy(ref, request.runId()));
        Optional<PageSearch> pages = words.get(request.index().words());
        Optional<VectorIndex> near = hybrid.flatMap(vectors::get);
        if (pages.isEmpty() || near.isPresent() != hybrid.isPresent()) {
            return new SearchReply.Preparing();
        }
        return viewer.show(
                request, pages.get().search(request.query(), near.orElse(null), request.depth()), pages.get());
    }

    private static SearchReply failed(SearchRequest request, Throwable cause) {
        if (cause instanceof InvalidInputException) {
            return new SearchReply(request.id(), new SearchReply.Refused(Faults.describe(cause)));
        }
        LOG.errorf(cause, "Cannot search the index %s", request.index().name());
        return new SearchReply(request.id(), new SearchReply.Fault(Faults.describe(cause)));
    }
}
