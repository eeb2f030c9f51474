package io.querysmith.store.job;

import io.querysmith.contracts.json.Json;
import io.querysmith.kit.trace.Trace;
import io.querysmith.store.Sql;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.TransactionSynchronizationRegistry;
import jakarta.transaction.Transactional;
import java.util.List;

/** Stores long work, so that a consumer can return at once. */
@ApplicationScoped
@Transactional(Transactional.TxType.MANDATORY)
public class JobQueue {
    private final Sql sql;
    private final TransactionSynchronizationRegistry transaction;
    private final JobSignals signals;

    JobQueue(Sql sql, TransactionSynchronizationRegistry transaction, JobSignals signals) {
        this.sql = sql;
        this.transaction = transaction;
        this.signals = signals;
    }

    public <T> void add(JobKind<T> kind, NewJob<T> job) {
        add(kind, List.of(job));
    }

    /** Counts a run's jobs as done if their input, at any depth, has a field of this name and value. */
    public void dropWhere(JobKind<?> kind, String runId, String field, int value) {
        // In the JSON's text, where no string can pass for a field, since its quotes are escaped.
        sql.update(
                "update job set payload = null where kind = ? and run_id = ? and payload ~ ?",
                kind.name(),
                runId,
                "\"%s\":%d[,}]".formatted(field, value));
    }

    /** Passes over jobs that are already known, and those of runs that have ended. */
    public <T> void add(JobKind<T> kind, List<NewJob<T>> jobs) {
        sql.update(
                """
                insert into job (kind, traceparent, id, run_id, payload)
                select ?, ?, given.id, given.run_id, given.payload
                from unnest(?, ?, ?) with ordinality as given (id, run_id, payload, position)
                where not exists (select from ended_run where ended_run.id = given.run_id)
                order by given.position
                on conflict do nothing
                """,
                kind.name(),
                Trace.current(),
                jobs.stream().map(NewJob::id).toArray(String[]::new),
                jobs.stream().map(NewJob::runId).toArray(String[]::new),
                jobs.stream().map(job -> Json.write(job.input())).toArray(String[]::new));
        signals.of(kind).raiseAfter(transaction);
    }
}
