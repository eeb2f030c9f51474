package io.querysmith.dataset;

import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.run.Batch;
import io.querysmith.contracts.run.Purpose;
import io.querysmith.contracts.run.RlStep;
import io.querysmith.contracts.run.Stage;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.kit.blob.BlobStore;
import io.querysmith.store.batch.ScoredBatches;
import io.querysmith.store.job.JobHandler;
import io.querysmith.store.job.JobKind;
import io.querysmith.store.job.Lease;
import io.querysmith.store.outbox.Outbox;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns a complete batch into training samples. */
@ApplicationScoped
class SelectSamplesJob implements JobHandler<Batch> {
    static final JobKind<Batch> KIND = new JobKind<>("select-samples", Batch.class);

    private final ScoredBatches batches;
    private final Outbox outbox;
    private final BlobStore blobs;

    SelectSamplesJob(ScoredBatches batches, Outbox outbox, BlobStore blobs) {
        this.blobs = blobs;
        this.batches = batches;
        this.outbox = outbox;
    }

    @Override
    public JobKind<Batch> kind() {
        return KIND;
    }

    @Override
    public Completion run(Batch batch, Lease lease) {
        return switch (batch.purpose()) {
            case Purpose.Reinforce step -> {
                Advantages advantages = Advantages.of(batch, step, batches.of(batch));
                yield () -> send(batch, advantages, RlStep.notApplied(step.step(), advantages.groups()));
            }
            case Purpose.Contrast contrast ->
                finishRound(
                        batch,
                        Contrasts.of(
                                batch,
                                contrast,
                                blobs.readJsonLines(batch.labels(), Question.class),
                                batches.of(batch)));
            case Purpose.Dpo _ -> finishRound(batch, PreferencePairs.of(batch, batches.of(batch)));
            default -> finishRound(batch, BestQueries.of(batch, batches.of(batch)));
        };
    }

    private Completion finishRound(Batch batch, Selection selection) {
        return () -> {
            if (!selection.samples().isEmpty()) {
                outbox.report(batch.runId(), new RunEvent.Log(RunEvent.Level.INFO, selection.summary()));
                outbox.report(batch.runId(), new RunEvent.Finished(Stage.COLLECT, Map.of(), batch.round()));
            }
            send(batch, selection, null);
        };
    }

    /** The trainer never hears of a batch without samples, so the gateway has to be told here. */
    private void send(Batch batch, Selection selection, @Nullable RlStep ifNone) {
        if (selection.samples().isEmpty()) {
            outbox.report(batch.runId(), new RunEvent.NothingToLearn(batch.round(), selection.summary(), ifNone));
        } else {
            outbox.add(Topic.TRAINING_SAMPLES, selection.samples());
        }
    }
}
