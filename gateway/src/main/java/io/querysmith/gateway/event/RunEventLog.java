package io.querysmith.gateway.event;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import io.quarkus.panache.common.Sort;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.topic.RunEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Keeps each run's events, so that a client can follow a run from its start, and go on after a break. */
@ApplicationScoped
public class RunEventLog implements PanacheRepositoryBase<RunEventRow, String> {
    private static final int PAGE_SIZE = 200;

    /**
     * Takes those of one run's events that are new, unless they trail its end, and returns all that are new. The caller
     * holds the run's lock.
     */
    public List<RunEvent> append(List<RunEvent> events) {
        // Unlike a query with a list of ids, this is one statement whatever their number.
        Set<String> known =
                getSession()
                        .findMultiple(
                                RunEventRow.class,
                                events.stream().map(RunEvent::id).toList())
                        .stream()
                        .filter(Objects::nonNull)
                        .map(row -> row.id)
                        .collect(Collectors.toCollection(HashSet::new));
        List<RunEvent> fresh =
                events.stream().filter(event -> known.add(event.id())).toList();
        RunEventRow latest = latest(events.getFirst().runId()).orElse(null);
        for (RunEvent event : fresh) {
            if (latest == null || !latest.isLast) {
                latest = new RunEventRow(event, latest == null ? 1 : latest.sequence + 1);
                persist(latest);
            }
        }
        return fresh;
    }

    /** Gives the listener a page of the events that follow the one numbered {@code lastSeen}, and returns the last number. */
    @Transactional
    public int replay(String runId, int lastSeen, Consumer<RunEvent> listener) {
        News news = after(runId, lastSeen);
        news.events().forEach(row -> listener.accept(Json.read(row.payload, RunEvent.class)));
        return news.lastSeen();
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
    record News(List<RunEventRow> events, int lastSeen, boolean isComplete) {
        boolean isFullPage() {
            return events.size() == PAGE_SIZE;
        }
    }
}
