package io.querysmith.gateway.bulk;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.scheduler.Scheduled;
import io.querysmith.gateway.listing.ListedRow;
import io.querysmith.gateway.workspace.CurrentWorkspace;
import io.querysmith.gateway.workspace.Workspaces;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;

/** Deletes results that have had their time, and uploads that were abandoned. */
@Singleton
final class Expiry {
    private final Workspaces workspaces;
    private final CurrentWorkspace current;
    private final Uploads uploads;
    private final BulkResults results;

    Expiry(Workspaces workspaces, CurrentWorkspace current, Uploads uploads, BulkResults results) {
        this.workspaces = workspaces;
        this.current = current;
        this.uploads = uploads;
        this.results = results;
    }

    @Scheduled(every = "1h", delayed = "1m", skipExecutionIf = Scheduled.ApplicationNotRunning.class)
    void sweep() {
        sweepAsOf(Instant.now());
    }

    void sweepAsOf(Instant now) {
        Instant tooOld = now.minus(BulkJob.LIFETIME);
        for (ListedRow workspace :
                QuarkusTransaction.requiringNew().<List<? extends ListedRow>>call(workspaces::listAll)) {
            current.runIn(workspace.id(), () -> {
                uploads.expire(tooOld);
                results.expire(tooOld);
            });
        }
    }
}
