package io.querysmith.searchservice;

import io.querysmith.contracts.search.IndexRef;
import java.io.Closeable;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.apache.lucene.util.IOUtils;

/** The most recently used indexes of one kind, each opened in the background. Not for two threads at once. */
final class OpenIndexes<T extends Closeable> {
    private static final int SECONDS_TO_STOP = 10;

    private final Function<IndexRef, T> open;
    private final ExecutorService opener;
    private final int most;
    private final SequencedMap<IndexRef, CompletableFuture<T>> leastRecentFirst = new LinkedHashMap<>();

    OpenIndexes(Function<IndexRef, T> open, ExecutorService opener, int most) {
        this.open = open;
        this.opener = opener;
        this.most = most;
    }

    /**
     * Absent while it is being opened.
     *
     * @throws CompletionException once, if that has failed; the next call tries again
     */
    Optional<T> get(IndexRef ref) {
        CompletableFuture<T> index = prepare(ref);
        Future.State state = index.state();
        if (state == Future.State.FAILED) {
            leastRecentFirst.remove(ref);
        }
        return state == Future.State.RUNNING ? Optional.empty() : Optional.of(index.join());
    }

    /** Begins to open it, unless that has been done. */
    CompletableFuture<T> prepare(IndexRef ref) {
        CompletableFuture<T> index = leastRecentFirst.get(ref);
        if (index == null) {
            makeRoom();
            index = CompletableFuture.supplyAsync(() -> open.apply(ref), opener);
        }
        leastRecentFirst.putLast(ref, index);
        return index;
    }

    /** One that is still being opened is closed as soon as it is. */
    void close(IndexRef ref) {
        CompletableFuture<T> index = leastRecentFirst.remove(ref);
        if (index != null) {
            var _ = index.thenAccept(IOUtils::closeWhileHandlingException);
        }
    }

    /** Closes all, and waits a little for the builds under way to give up and remove their drafts. */
    void stop() throws InterruptedException {
        opener.shutdownNow();
        List.copyOf(leastRecentFirst.keySet()).forEach(this::close);
        var _ = opener.awaitTermination(SECONDS_TO_STOP, TimeUnit.SECONDS);
    }

    /** Indexes that are still being built stay, since somebody is waiting for them. */
    private void makeRoom() {
        Iterator<CompletableFuture<T>> indexes = leastRecentFirst.values().iterator();
        while (leastRecentFirst.size() >= most && indexes.hasNext()) {
            CompletableFuture<T> index = indexes.next();
            if (index.isDone()) {
                indexes.remove();
                if (!index.isCompletedExceptionally()) {
                    IOUtils.closeWhileHandlingException(index.resultNow());
                }
            }
        }
    }
}
