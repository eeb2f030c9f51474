package io.querysmith.store.job;

import io.quarkus.narayana.jta.runtime.TransactionConfiguration;
import io.querysmith.contracts.Ids;
import io.querysmith.store.Sql;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** This replica's hold on rows of the job table. Times are the database's, so replicas' clocks do not matter. */
@ApplicationScoped
@Transactional
class JobLeases {
    /** Enough to store the records of a batch of millions. */
    private static final int LONGEST_COMPLETION_SECONDS = 900;

    private final Sql sql;
    private final long leaseMillis;
    private final String owner = Ids.random("worker");

    JobLeases(Sql sql, JobConfig config) {
        this.sql = sql;
        this.leaseMillis = config.lease().toMillis();
    }

    /** Takes the oldest jobs that nobody holds. It is no join, which would be planned by the size the table once had. */
    List<Claim> claim(JobKind<?> kind, int atMost) {
        // While the table is empty, sorting all of it looks as cheap as the index that has the order.
        sql.update("set local enable_sort = off");
        return sql.list(
                """
                update job
                set owner = ?, leased_until = now() + ? * interval '1 ms', attempts = attempts + 1
                where kind = ? and id = any(array(
                    select id from job
                    where kind = ? and payload is not null and leased_until < now()
                    order by position limit ?
                    for update skip locked))
                returning id, run_id, payload, attempts, traceparent
                """,
                row -> new Claim(row.getString(1), row.getString(2), row.getString(3), row.getInt(4), row.getString(5)),
                owner,
                leaseMillis,
                kind.name(),
                kind.name(),
                atMost);
    }

    /** Returns the jobs that are still this replica's. */
    List<String> renew(JobKind<?> kind, Collection<String> ids) {
        return updateHeld(leaseFor(leaseMillis), kind, ids);
    }

    /** The update locks the job's row, which a replica that looks for work passes over. */
    boolean commitIfHeld(JobKind<?> kind, String id, Runnable change) {
        boolean held = !renew(kind, List.of(id)).isEmpty();
        if (held) {
            change.run();
        }
        return held;
    }

    /** Marks jobs done and applies their completions, for those that are still this replica's. */
    @TransactionConfiguration(timeout = LONGEST_COMPLETION_SECONDS)
    void complete(JobKind<?> kind, Map<String, JobHandler.Completion> completions) {
        Set<String> held = Set.copyOf(updateHeld("payload = null", kind, completions.keySet()));
        completions.forEach((id, completion) -> {
            if (held.contains(id)) {
                completion.apply();
            }
        });
    }

    /** Hands jobs back untried, for any replica to take after the pause. */
    void release(JobKind<?> kind, Collection<String> ids, Duration pause) {
        updateHeld("owner = null, attempts = attempts - 1, " + leaseFor(pause.toMillis()), kind, ids);
    }

    private static String leaseFor(long millis) {
        return "leased_until = now() + interval '" + millis + " ms'";
    }

    private List<String> updateHeld(String assignments, JobKind<?> kind, Collection<String> ids) {
        // Not "payload is not null", which would let the planner walk the index of all waiting jobs.
        String held = "kind = ? and id = any(?) and owner = ? and num_nonnulls(payload) = 1";
        return sql.texts(
                "update job set " + assignments + " where " + held + " returning id",
                kind.name(),
                ids.toArray(String[]::new),
                owner);
    }

    /** {@code attempt} counts from 1. */
    record Claim(
            String id,
            String runId,
            String payload,
            int attempt,
            @Nullable String traceparent) {}
}
