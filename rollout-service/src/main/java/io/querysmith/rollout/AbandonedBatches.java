package io.querysmith.rollout;

import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.store.event.RunEventListener;
import io.querysmith.store.job.JobQueue;
import jakarta.enterprise.context.ApplicationScoped;

/** Drops the questions of a batch that a cancelled run no longer waits for, so that its report need not queue behind them. */
@ApplicationScoped
class AbandonedBatches implements RunEventListener {
    private final JobQueue jobs;

    AbandonedBatches(JobQueue jobs) {
        this.jobs = jobs;
    }

    @Override
    public void on(RunEvent event) {
        if (event.detail() instanceof RunEvent.StopRequested(Integer round) && round != null) {
            jobs.dropWhere(RolloutJob.KIND, event.runId(), "round", round);
        }
    }
}
