package io.querysmith.store.event;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import io.querysmith.contracts.topic.RunEvent;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;

/** Drops a run's jobs and collected records when it ends. A job that is at work then loses its lease. */
@ApplicationScoped
public class EndedRuns implements RunEventListener, PanacheRepositoryBase<EndedRun, String> {
    private static final List<String> CLEAN_UP = List.of(
            "insert into ended_run (id) values (:run) on conflict do nothing",
            // Also what a consumer stored of another run at the very moment that that one ended.
            "delete from job where run_id = :run or run_id in (select id from ended_run)",
            "delete from batch_tally where run_id = :run or run_id in (select id from ended_run)");

    public boolean contains(String runId) {
        return findByIdOptional(runId).isPresent();
    }

    @Override
    public void on(RunEvent event) {
        if (event.detail() instanceof RunEvent.Ended) {
            for (String statement : CLEAN_UP) {
                getEntityManager()
                        .createNativeQuery(statement)
                        .setParameter("run", event.runId())
                        .executeUpdate();
            }
        }
    }
}
