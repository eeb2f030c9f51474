package io.querysmith.eval;

import io.querysmith.contracts.run.Batch;
import io.querysmith.contracts.run.Purpose;
import io.querysmith.contracts.run.Stage;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.contracts.topic.ScoredTrajectory;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.store.batch.ScoredBatches;
import io.querysmith.store.job.JobHandler;
import io.querysmith.store.job.JobKind;
import io.querysmith.store.job.Lease;
import io.querysmith.store.outbox.Outbox;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Map;

/** Sends the trajectories of a collecting run back to its user as they come, and then says that that is all. */
@ApplicationScoped
class TrajectoryExport implements JobHandler<Batch> {
    private static final JobKind<Batch> KIND = new JobKind<>("finish-export", Batch.class);

    private final ScoredBatches batches;
    private final Outbox outbox;

    TrajectoryExport(ScoredBatches batches, Outbox outbox) {
        this.batches = batches;
        this.outbox = outbox;
    }

    /** A trajectory is counted in the transaction that sends it, so the end cannot overtake it. */
    @Transactional
    void add(List<ScoredTrajectory> trajectories) {
        List<ScoredTrajectory> exported = trajectories.stream()
                .filter(scored -> scored.task().batch().purpose() instanceof Purpose.Export)
                .toList();
        outbox.add(
                Topic.RUN_EVENTS,
                exported.stream()
                        .map(scored -> RunEvent.of(scored.runId(), new RunEvent.Searched(scored)))
                        .toList());
        batches.add(exported, _ -> true, KIND);
    }

    @Override
    public JobKind<Batch> kind() {
        return KIND;
    }

    @Override
    public Completion run(Batch batch, Lease lease) {
        return () -> outbox.report(batch.runId(), new RunEvent.Finished(Stage.SEARCH, Map.of()));
    }
}
