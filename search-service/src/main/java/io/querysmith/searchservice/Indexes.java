package io.querysmith.searchservice;

import io.querysmith.contracts.search.IndexRef;
import io.querysmith.contracts.search.SearchResult;
import io.querysmith.contracts.topic.SearchReply;
import io.querysmith.contracts.topic.SearchRequest;
import io.querysmith.kit.fault.Faults;
import io.querysmith.search.PageSearch;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.SequencedMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.lucene.util.IOUtils;
import org.jboss.logging.Logger;

/** The open indexes. One that is not open yet is built in the background, so that no consumer waits for it. */
@Singleton
final class Indexes {
    private static final Logger LOG = Logger.getLogger(Indexes.class);

    private final IndexFolder folder;
    private final PageViewer viewer;
    private final int maxOpen;
    private final Executor builder = Executors.newSingleThreadExecutor(
            Thread.ofPlatform().daemon().name("indexer").factory());
    private final SequencedMap<IndexRef, CompletableFuture<PageSearch>> leastRecentFirst = new LinkedHashMap<>();

    Indexes(IndexFolder folder, PageViewer viewer, SearchConfig config) {
        this.viewer = viewer;
        this.folder = folder;
        this.maxOpen = config.openIndexes();
    }

    synchronized void prepare(IndexRef ref) {
        leastRecentFirst.putLast(ref, find(ref));
    }

    /** Synchronized, so that an index is never closed under a search. */
    synchronized SearchReply answer(SearchRequest request) {
        CompletableFuture<PageSearch> index = find(request.index());
        Future.State state = index.state();
        if (state == Future.State.FAILED) {
            // Forgotten, so that the asker's next try builds it again.
            leastRecentFirst.remove(request.index());
            return fault(request, index.exceptionNow());
        }
        leastRecentFirst.putLast(request.index(), index);
        if (state == Future.State.RUNNING) {
            return new SearchReply(request.id(), new SearchReply.Preparing());
        }
        try {
            SearchResult result = index.resultNow().search(request.query(), request.depth());
            return new SearchReply(request.id(), viewer.show(request, result, index.resultNow()));
        } catch (IOException | UncheckedIOException e) {
            return fault(request, e);
        }
    }

    /** One that is still being opened is closed as soon as it is. */
    synchronized void close(IndexRef ref) {
        CompletableFuture<PageSearch> index = leastRecentFirst.remove(ref);
        if (index != null) {
            var _ = index.thenAccept(IOUtils::closeWhileHandlingException);
        }
    }

    private CompletableFuture<PageSearch> find(IndexRef ref) {
        CompletableFuture<PageSearch> known = leastRecentFirst.get(ref);
        if (known != null) {
            return known;
        }
        makeRoom();
        return CompletableFuture.supplyAsync(() -> folder.open(ref), builder);
    }

    /** Indexes that are still being built stay, since somebody is waiting for them. */
    private void makeRoom() {
        Iterator<CompletableFuture<PageSearch>> indexes =
                leastRecentFirst.values().iterator();
        while (leastRecentFirst.size() >= maxOpen && indexes.hasNext()) {
            CompletableFuture<PageSearch> index = indexes.next();
            if (index.isDone()) {
                indexes.remove();
                if (!index.isCompletedExceptionally()) {
                    IOUtils.closeWhileHandlingException(index.resultNow());
                }
            }
        }
    }

    private static SearchReply fault(SearchRequest request, Throwable cause) {
        LOG.errorf(cause, "Cannot search the index %s", request.index().name());
        return new SearchReply(request.id(), new SearchReply.Fault(Faults.describe(cause)));
    }
}
