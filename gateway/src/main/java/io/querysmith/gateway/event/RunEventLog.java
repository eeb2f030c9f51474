package io.querysmith.gateway.event;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import io.quarkus.panache.common.Sort;
import io.querysmith.contracts.topic.RunEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Optional;

/** Keeps each run's events, so that a client can follow a run from its start, and go on after a break. */
@ApplicationScoped
public class RunEventLog implements PanacheRepositoryBase<RunEventRow, String> {
    private static final int PAGE_SIZE = 200;

    public boolean contains(RunEvent event) {
        return findByIdOptional(event.id()).isPresent();
    }

    /** Takes a new event, unless it trails the run's end. The caller holds the run's lock. */
    public void append(RunEvent event) {
        Optional<RunEventRow> latest = latest(event.runId());
        if (latest.filter(row -> row.isLast).isEmpty()) {
            persist(new RunEventRow(event, latest.map(row -> row.sequence).orElse(0) + 1));
        }
    }

    @Transactional
    News after(String runId, int lastSeen) {
        List<RunEventRow> events = find("runId = ?1 and sequence > ?2", Sort.by("sequence"), runId, lastSeen)
                .page(0, PAGE_SIZE)
                .list();
        int seen = events.isEmpty() ? lastSeen : events.getLast().sequence;
        // A log that has gone since the client last saw it is that of a deleted run.
        boolean isComplete =
                latest(runId).map(row -> row.isLast && row.sequence <= seen).orElse(seen > 0);
        return new News(events, seen, isComplete);
    }

    private Optional<RunEventRow> latest(String runId) {
        return find("runId", Sort.descending("sequence"), runId).firstResultOptional();
    }

    /** Events that a client has not seen, the last number that it then has, and whether that is all there will be. */
    record News(List<RunEventRow> events, int lastSeen, boolean isComplete) {}
}
