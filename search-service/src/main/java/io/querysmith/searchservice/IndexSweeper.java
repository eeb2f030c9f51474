package io.querysmith.searchservice;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.querysmith.kit.fault.Faults;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;

/** Removes old drafts, and the indexes of deleted corpora. It asks the blob store, so a replica that was away misses nothing. */
@Singleton
final class IndexSweeper {

    private static final Logger LOG = Logger.getLogger(IndexSweeper.class);
    private static final Duration INTERVAL = Duration.ofMinutes(1);

    private final Indexes indexes;
    private final IndexFolder folder;
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(
            Thread.ofPlatform().daemon().name("index-sweeper").factory());

    IndexSweeper(Indexes indexes, IndexFolder folder) {
        this.indexes = indexes;
        this.folder = folder;
    }

    void start(@Observes StartupEvent event) {
        var _ = timer.scheduleWithFixedDelay(this::sweep, 0, INTERVAL.toSeconds(), TimeUnit.SECONDS);
    }

    void stop(@Observes ShutdownEvent event) {
        timer.shutdownNow();
    }

    void sweep() {
        try {
            folder.removeOrphans(indexes::close);
            folder.removeAbandonedDrafts();
        } catch (IOException | RuntimeException fault) {
            LOG.warnf("Cannot remove the indexes that nobody needs, and will try again: %s", Faults.describe(fault));
        }
    }
}
