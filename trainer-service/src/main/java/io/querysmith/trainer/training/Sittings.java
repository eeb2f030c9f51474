package io.querysmith.trainer.training;

import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.store.job.Lease;
import io.querysmith.trainer.TrainerConfig;
import io.querysmith.trainer.checkpoint.CheckpointFiles;
import io.querysmith.trainer.checkpoint.Checkpoints;
import io.querysmith.trainer.checkpoint.Drafts;
import io.querysmith.trainer.checkpoint.ScratchFolder;
import io.querysmith.trainer.model.ModelRef;
import jakarta.enterprise.context.ApplicationScoped;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.function.IntConsumer;

/** Gives a training its folder, with any state that an earlier try has saved, and keeps that state as it goes on. */
@ApplicationScoped
class Sittings {
    private final SavedProgress savedProgress;
    private final Pauses pauses;
    private final CheckpointFiles files;
    private final Checkpoints checkpoints;
    private final Drafts drafts;
    private final TrainerConfig.TrainingSettings config;

    Sittings(
            SavedProgress savedProgress,
            Pauses pauses,
            CheckpointFiles files,
            Checkpoints checkpoints,
            Drafts drafts,
            TrainerConfig config) {
        this.savedProgress = savedProgress;
        this.pauses = pauses;
        this.files = files;
        this.checkpoints = checkpoints;
        this.drafts = drafts;
        this.config = config.training();
    }

    /** One try at a training. */
    final class Sitting {
        private final SavedProgress.Slot slot;
        private final ScratchFolder state;
        private final Lease lease;
        private final boolean resuming;

        private Sitting(Assignment work, ScratchFolder state, Lease lease) {
            this.slot = SavedProgress.Slot.of(work);
            this.state = state;
            this.lease = lease;
            this.resuming = savedProgress.restore(slot, state);
        }

        Path folder() {
            return state.path();
        }

        /** Runs the loop to its end, and stores the result. */
        Checkpoint complete(TrainingLoop<?> loop, CheckpointWriter writer, IntConsumer checkpointDue) {
            var housekeeping = new TrainingLoop.Housekeeping(
                    config,
                    () -> savedProgress.save(slot, state),
                    checkpointDue,
                    lease::check,
                    () -> pauses.holds(slot.runId()),
                    () -> pauses.wantsStop(slot.runId()),
                    lease::isStopping);
            return writer.last(loop.run(resuming, housekeeping), state);
        }
    }

    Checkpoint hold(Assignment work, TrainingReporter reporter, Lease lease, Function<Sitting, Checkpoint> training) {
        try (ScratchFolder state = ScratchFolder.create()) {
            var sitting = new Sitting(work, state, lease);
            if (!sitting.resuming && work.resumesAnotherRun()) {
                reporter.warn(
                        "No progress was saved for these samples and settings, so training starts at its first step.");
            }
            return training.apply(sitting);
        }
    }

    CheckpointWriter writer(Assignment work, ModelRef start, CheckpointWriter.Product product, int rows, Lease lease) {
        return new CheckpointWriter(files, checkpoints, drafts, work, start, product, rows, lease);
    }
}
