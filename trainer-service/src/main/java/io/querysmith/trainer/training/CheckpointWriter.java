package io.querysmith.trainer.training;

import io.querysmith.contracts.Ids;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.engine.training.Optimization;
import io.querysmith.store.job.Lease;
import io.querysmith.trainer.checkpoint.CheckpointFiles;
import io.querysmith.trainer.checkpoint.Checkpoints;
import io.querysmith.trainer.checkpoint.Drafts;
import io.querysmith.trainer.checkpoint.ScratchFolder;
import io.querysmith.trainer.checkpoint.StoredCheckpoint;
import io.querysmith.trainer.model.ModelRef;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Stores what one training has made as a checkpoint. One that an earlier try had made known is not made again.
 *
 * @param rows how many are trained on
 */
record CheckpointWriter(
        CheckpointFiles files,
        Checkpoints checkpoints,
        Drafts drafts,
        Assignment work,
        ModelRef start,
        Product product,
        int rows,
        Lease lease) {
    /**
     * The weights that are being trained.
     *
     * @param base the folder that they began as
     * @param export writes them, as they are at that moment, into a folder
     */
    record Product(Checkpoint.Kind kind, Path base, Consumer<Path> export) {
        static Product of(Learners learners) {
            return new Product(
                    learners.tuning().full() ? Checkpoint.Kind.WHOLE_MODEL : Checkpoint.Kind.ADAPTER,
                    learners.first().model().folder(),
                    learners.first()::export);
        }
    }

    /** The model alone. */
    Checkpoint interim(int step) {
        try (ScratchFolder history = ScratchFolder.create()) {
            return write(Ids.derive("step", work.batch().id(), step), step, history);
        }
    }

    /** The model, with the training's logs and an adapter's optimiser. */
    Checkpoint last(int steps, ScratchFolder state) {
        return write(work.batch().id(), steps, state);
    }

    private Checkpoint write(String origin, int steps, ScratchFolder history) {
        Optional<StoredCheckpoint> known = drafts.keptOf(origin).flatMap(checkpoints::withId);
        if (known.isPresent()) {
            return describe(known.get().id(), steps, known.get().files());
        }
        String id = drafts.begin(work.batch().runId(), origin);
        try {
            List<String> names = store(id, history);
            // If the run ended meanwhile, its drafts were cleared away before these files were there.
            lease.commit(() -> {});
            return describe(id, steps, names);
        } catch (RuntimeException fault) {
            files.delete(id);
            throw fault;
        }
    }

    /** Returns the names of the model's own files. */
    private List<String> store(String id, ScratchFolder history) {
        files.writeTrainedQuestions(
                List.of(product.base()), start.checkpointId(), work.trainedQuestions(), history.path());
        Set<String> leftOut = product.kind() != Checkpoint.Kind.ADAPTER
                ? Set.of(Optimization.WEIGHTS_FILE, Optimization.OPTIMIZER_FILE, Optimization.COUNTS_FILE)
                : Set.of(Optimization.WEIGHTS_FILE);
        files.store(id, history, name -> !leftOut.contains(name));
        try (ScratchFolder exported = ScratchFolder.create()) {
            product.export().accept(exported.path());
            return files.store(id, exported, _ -> true);
        }
    }

    private Checkpoint describe(String id, int steps, List<String> names) {
        return new Checkpoint(
                id,
                work.batch().runId(),
                work.batch().id(),
                start.baseName(),
                steps,
                rows,
                product.kind(),
                List.copyOf(names),
                work.batch().round(),
                null);
    }
}
