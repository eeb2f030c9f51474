package io.querysmith.store.job;

import io.quarkus.narayana.jta.runtime.TransactionConfiguration;
import io.querysmith.contracts.Ids;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hibernate.Session;
import org.hibernate.query.NativeQuery;
import org.jspecify.annotations.Nullable;

/** This replica's hold on rows of the job table. Times are the database's, so replicas' clocks do not matter. */
@ApplicationScoped
@Transactional
class JobLeases {
    /** Enough to store the records of a batch of millions. */
    private static final int LONGEST_COMPLETION_SECONDS = 900;

    private final Session database;
    private final long leaseMillis;
    private final String owner = Ids.random("worker");

    JobLeases(Session database, JobConfig config) {
        this.database = database;
        this.leaseMillis = config.lease().toMillis();
    }

    /** Takes the oldest jobs that nobody holds. */
    List<Claim> claim(JobKind<?> kind, int atMost) {
        return database
                .createNativeQuery("""
                        with free as materialized (
                            select id from job
                            where kind = :kind and payload is not null and leased_until < now()
                            order by position limit :atMost
                            for update skip locked)
                        update job
                        set owner = :owner, leased_until = now() + :lease * interval '1 ms', attempts = attempts + 1
                        from free where job.kind = :kind and job.id = free.id
                        returning job.id, run_id, payload, attempts, traceparent
                        """, Object[].class)
                .setParameter("kind", kind.name())
                .setParameter("atMost", atMost)
                .setParameter("owner", owner)
                .setParameter("lease", leaseMillis)
                .getResultList()
                .stream()
                .map(row ->
                        new Claim((String) row[0], (String) row[1], (String) row[2], (Integer) row[3], (String) row[4]))
                .toList();
    }

    /** Returns the jobs that are still this replica's. */
    List<String> renew(JobKind<?> kind, Collection<String> ids) {
        return updateHeld("leased_until = now() + :lease * interval '1 ms'", kind, ids)
                .setParameter("lease", leaseMillis)
                .getResultList();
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
        Set<String> held = Set.copyOf(
                updateHeld("payload = null", kind, completions.keySet()).getResultList());
        completions.forEach((id, completion) -> {
            if (held.contains(id)) {
                completion.apply();
            }
        });
    }

    /** Hands jobs back untried, for any replica to take after the pause. */
    void release(JobKind<?> kind, Collection<String> ids, Duration pause) {
        updateHeld("owner = null, leased_until = now() + :pause * interval '1 ms', attempts = attempts - 1", kind, ids)
                .setParameter("pause", pause.toMillis())
                .getResultList();
    }

    private NativeQuery<String> updateHeld(String assignments, JobKind<?> kind, Collection<String> ids) {
        String held = "kind = :kind and id = any(:ids) and owner = :owner and payload is not null";
        return database.createNativeQuery(
                        "update job set " + assignments + " where " + held + " returning id", String.class)
                .setParameter("kind", kind.name())
                .setParameter("ids", ids.toArray(String[]::new))
                .setParameter("owner", owner);
    }

    /** {@code attempt} counts from 1. */
    record Claim(
            String id,
            String runId,
            String payload,
            int attempt,
            @Nullable String traceparent) {}
}
