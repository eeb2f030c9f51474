package io.querysmith.trainer.training;

import io.querysmith.contracts.Ids;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.engine.training.Trainer;
import io.querysmith.trainer.checkpoint.CheckpointFiles;
import io.querysmith.trainer.checkpoint.Checkpoints;
import io.querysmith.trainer.checkpoint.ScratchFolder;
import io.querysmith.trainer.model.ModelRef;
import java.util.Set;

/**
 * Stores what one training's learners hold as a checkpoint.
 *
 * @param rows how many are trained on
 */
record CheckpointWriter(CheckpointFiles files, Assignment work, ModelRef start, Learners learners, int rows) {
    /** The model alone. */
    Checkpoint interim(int step) {
        try (ScratchFolder history = ScratchFolder.create()) {
            return write(Ids.derive(Checkpoint.ID_PREFIX, work.batch().id(), step), step, history);
        }
    }

    /** The model, with the training's logs and an adapter's optimiser. */
    Checkpoint last(int steps, ScratchFolder state) {
        return write(Checkpoints.idOf(work.batch()), steps, state);
    }

    private Checkpoint write(String id, int steps, ScratchFolder history) {
        boolean full = learners.tuning().full();
        files.writeTrainedQuestions(
                learners.first().model(), start.checkpointId(), work.trainedQuestions(), history.path());
        Set<String> leftOut = full
                ? Set.of(Trainer.WEIGHTS_FILE, Trainer.OPTIMIZER_FILE, Trainer.COUNTS_FILE)
                : Set.of(Trainer.WEIGHTS_FILE);
        files.store(
                id,
                history.files().stream()
                        .filter(file -> !leftOut.contains(file.getFileName().toString()))
                        .toList());
        try (ScratchFolder exported = ScratchFolder.create()) {
            learners.first().export(exported.path());
            return new Checkpoint(
                    id,
                    work.batch().runId(),
                    work.batch().id(),
                    start.baseName(),
                    steps,
                    rows,
                    full ? Checkpoint.Kind.WHOLE_MODEL : Checkpoint.Kind.ADAPTER,
                    files.store(id, exported.files()));
        }
    }
}
