package io.querysmith.store.event;

import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.store.Sql;
import jakarta.enterprise.context.ApplicationScoped;

/**
 * Drops a run's jobs and collected records when it ends, and remembers it, so that its late records start no work. A
 * job that is at work then loses its lease.
 */
@ApplicationScoped
public class EndedRuns implements RunEventListener {
    private final Sql sql;

    EndedRuns(Sql sql) {
        this.sql = sql;
    }

    public boolean contains(String runId) {
        return sql.number("select count(*) from ended_run where id = ?", runId) > 0;
    }

    @Override
    public void on(RunEvent event) {
        if (event.detail() instanceof RunEvent.Ended) {
            sql.update("insert into ended_run (id) values (?) on conflict do nothing", event.runId());
            // Of every ended run, since a consumer may have stored something at the very moment of an earlier end.
            sql.update("delete from job where run_id in (select id from ended_run)");
            sql.update("delete from batch_tally where run_id in (select id from ended_run)");
        }
    }
}
