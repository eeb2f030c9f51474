package io.querysmith.trainer.training;

import io.querysmith.contracts.run.Batch;
import io.querysmith.contracts.run.Purpose;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.contracts.topic.TrainingSample;
import io.querysmith.engine.sampling.Completion;
import io.querysmith.kit.fault.Faults;
import io.querysmith.kit.messaging.Publisher;
import io.querysmith.store.batch.BatchCollector;
import io.querysmith.store.job.JobHandler;
import io.querysmith.store.job.JobKind;
import io.querysmith.store.job.Lease;
import io.querysmith.trainer.Throttle;
import io.querysmith.trainer.TrainerConfig;
import io.querysmith.trainer.checkpoint.Checkpoints;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;

/** Trains on a complete batch of samples, and publishes the checkpoint. */
@ApplicationScoped
class TrainJob implements JobHandler<Batch> {
    static final JobKind<Batch> KIND = new JobKind<>("train", Batch.class);

    private final BatchCollector batches;
    private final TrainingRound training;
    private final EncoderRound encoderTraining;
    private final Checkpoints checkpoints;
    private final Pauses pauses;
    private final SavedProgress savedProgress;
    private final Publisher publisher;
    private final TrainingMeters meters;
    private final Duration reportInterval;

    TrainJob(
            BatchCollector batches,
            TrainingRound training,
            EncoderRound encoderTraining,
            Checkpoints checkpoints,
            Pauses pauses,
            SavedProgress savedProgress,
            Publisher publisher,
            TrainingMeters meters,
            TrainerConfig config) {
        this.batches = batches;
        this.training = training;
        this.encoderTraining = encoderTraining;
        this.checkpoints = checkpoints;
        this.pauses = pauses;
        this.savedProgress = savedProgress;
        this.publisher = publisher;
        this.meters = meters;
        this.reportInterval = config.reportInterval();
    }

    @Override
    public JobKind<Batch> kind() {
        return KIND;
    }

    @Override
    public boolean savesWhenStopped() {
        return true;
    }

    /** glibc gives each new thread another heap, and each heap would keep the memory of a step of RL. */
    @Override
    public Executor threads() {
        return Executors.newSingleThreadExecutor(
                Thread.ofPlatform().daemon().name(KIND.name()).factory());
    }

    @Override
    public Completion run(Batch batch, Lease lease) {
        if (pauses.holds(batch.runId())) {
            return () -> pauses.setAside(batch);
        }
        var work = Assignment.of(
                batch, batches.records(batch, TrainingSample.class).toList());
        var reporter = new TrainingReporter(
                detail -> publisher.report(
                        batch.runId(),
                        detail instanceof RunEvent.Progress count ? count.inRound(batch.round()) : detail),
                new Throttle(reportInterval),
                meters);
        try {
            Checkpoint checkpoint = batch.purpose() instanceof Purpose.Contrast contrast
                    ? encoderTraining.train(work, contrast, reporter, lease)
                    : training.train(work, reporter, lease);
            var slot = SavedProgress.Slot.of(work);
            return () -> {
                checkpoints.publish(checkpoint);
                savedProgress.discard(slot);
            };
        } catch (PausedException paused) {
            reporter.inform(Faults.describe(paused));
            return () -> pauses.setAside(batch);
        }
    }
}
