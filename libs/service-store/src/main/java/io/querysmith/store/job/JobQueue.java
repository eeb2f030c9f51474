package io.querysmith.store.job;

import io.querysmith.contracts.json.Json;
import io.querysmith.kit.trace.Trace;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.transaction.TransactionSynchronizationRegistry;
import jakarta.transaction.Transactional;
import java.util.List;

/** Stores long work, so that a consumer can return at once. */
@ApplicationScoped
@Transactional(Transactional.TxType.MANDATORY)
public class JobQueue {
    private final EntityManager database;
    private final TransactionSynchronizationRegistry transaction;
    private final JobSignals signals;

    JobQueue(EntityManager database, TransactionSynchronizationRegistry transaction, JobSignals signals) {
        this.database = database;
        this.transaction = transaction;
        this.signals = signals;
    }

    public <T> void add(JobKind<T> kind, NewJob<T> job) {
        add(kind, List.of(job));
    }

    /** Passes over jobs that are already known, and those of runs that have ended. */
    public <T> void add(JobKind<T> kind, List<NewJob<T>> jobs) {
        database.createNativeQuery("""
                        insert into job (kind, traceparent, id, run_id, payload)
                        select :kind, cast(:trace as text), given.id, given.run_id, given.payload
                        from unnest(:ids, :runs, :payloads) with ordinality as given (id, run_id, payload, position)
                        where not exists (select from ended_run where ended_run.id = given.run_id)
                        order by given.position
                        on conflict do nothing
                        """)
                .setParameter("kind", kind.name())
                .setParameter("trace", Trace.current())
                .setParameter("ids", jobs.stream().map(NewJob::id).toArray(String[]::new))
                .setParameter("runs", jobs.stream().map(NewJob::runId).toArray(String[]::new))
                .setParameter(
                        "payloads",
                        jobs.stream().map(job -> Json.write(job.input())).toArray(String[]::new))
                .executeUpdate();
        signals.of(kind).raiseAfter(transaction);
    }
}
