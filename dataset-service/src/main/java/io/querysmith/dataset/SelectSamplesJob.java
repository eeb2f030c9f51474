package io.querysmith.dataset;

import io.querysmith.contracts.run.Batch;
import io.querysmith.contracts.run.Stage;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.store.batch.ScoredBatches;
import io.querysmith.store.job.JobHandler;
import io.querysmith.store.job.JobKind;
import io.querysmith.store.job.Lease;
import io.querysmith.store.outbox.Outbox;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.Map;

/** Turns a complete batch into training samples. */
@ApplicationScoped
class SelectSamplesJob implements JobHandler<Batch> {
    static final JobKind<Batch> KIND = new JobKind<>("select-samples", Batch.class);

    private final ScoredBatches batches;
    private final Outbox outbox;

    SelectSamplesJob(ScoredBatches batches, Outbox outbox) {
        this.batches = batches;
        this.outbox = outbox;
    }

    @Override
    public JobKind<Batch> kind() {
        return KIND;
    }

    @Override
    public Completion run(Batch batch, Lease lease) {
        BestQueries best = BestQueries.of(batch, batches.of(batch));
        return () -> {
            outbox.report(batch.runId(), new RunEvent.Log(RunEvent.Level.INFO, best.summary()));
            outbox.report(batch.runId(), new RunEvent.Finished(Stage.COLLECT, Map.of()));
            outbox.add(Topic.TRAINING_SAMPLES, best.samples());
        };
    }
}
