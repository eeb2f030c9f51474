package io.querysmith.trainer.training;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.run.TrainingPlan;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.engine.lora.Adapter;
import io.querysmith.engine.lora.LoraConfig;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.model.ModelSize;
import io.querysmith.engine.tensor.Device;
import io.querysmith.engine.training.Learner;
import io.querysmith.engine.training.PassLimit;
import io.querysmith.engine.training.Trainer;
import io.querysmith.kit.blob.BlobStore;
import io.querysmith.trainer.TrainerConfig;
import io.querysmith.trainer.checkpoint.CheckpointFiles;
import io.querysmith.trainer.checkpoint.Checkpoints;
import io.querysmith.trainer.checkpoint.ScratchFolder;
import io.querysmith.trainer.course.Course;
import io.querysmith.trainer.course.Scorer;
import io.querysmith.trainer.model.BaseModels;
import io.querysmith.trainer.model.Devices;
import io.querysmith.trainer.model.MemoryAdvice;
import io.querysmith.trainer.model.ModelNames;
import io.querysmith.trainer.model.ModelRef;
import jakarta.enterprise.context.ApplicationScoped;
import java.io.InputStream;
import java.util.List;
import java.util.Set;

/** One round of training, from samples to a checkpoint's files. Called again after a crash, it resumes. */
@ApplicationScoped
class TrainingRound {
    private final ModelNames names;
    private final BaseModels models;
    private final Devices devices;
    private final CheckpointFiles checkpointFiles;
    private final BlobStore blobs;
    private final SavedProgress savedProgress;
    private final TrainerConfig.TrainingSettings config;

    TrainingRound(
            ModelNames names,
            BaseModels models,
            Devices devices,
            CheckpointFiles checkpointFiles,
            BlobStore blobs,
            SavedProgress savedProgress,
            TrainerConfig config) {
        this.names = names;
        this.models = models;
        this.devices = devices;
        this.checkpointFiles = checkpointFiles;
        this.blobs = blobs;
        this.savedProgress = savedProgress;
        this.config = config.training();
    }

    /** {@code stopIfUnwanted} is called between steps, and ends the training by throwing. */
    Checkpoint train(Assignment work, TrainingReporter reporter, Runnable stopIfUnwanted) {
        TrainingPlan plan = work.plan();
        ModelRef start = names.resolve(plan.model());
        ModelSize size = models.fetch(start.baseModel(), (file, done, total) -> stopIfUnwanted.run());
        var tuning = TuningPlan.of(
                plan.hyperparameters(), start, size, devices.replicas().getFirst());
        return MemoryAdvice.TRAINING.around(start, () -> {
            try (var learners = new Learners(tuning)) {
                for (Device device : devices.replicas()) {
                    learners.add(
                            models.borrow(start.baseModel(), tuning.storage(), device, tuning::stateBytes),
                            start.baseModel(),
                            model -> firstAdapter(model, start, tuning, plan.seed()));
                }
                return teach(work, start, learners, reporter, stopIfUnwanted);
            }
        });
    }

    private Checkpoint teach(
            Assignment work, ModelRef start, Learners learners, TrainingReporter reporter, Runnable stopIfUnwanted) {
        TrainingPlan plan = work.plan();
        Learner learner = learners.first();
        var slot = SavedProgress.Slot.of(work);
        try (ScratchFolder state = ScratchFolder.create()) {
            boolean resuming = savedProgress.restore(slot, state);
            if (!resuming && work.resumesAnotherRun()) {
                reporter.warn(
                        "No progress was saved for these samples and settings, so training starts at its first step.");
            }
            var limit = new PassLimit(plan.hyperparameters().batchSize(), config.tokensPerPass());
            var scorer = new Scorer(learner.model(), learner.adaptation(), limit, stopIfUnwanted);
            Course<?> course = Course.of(
                    plan,
                    work.samples(),
                    key -> blobs.read(key, InputStream::readAllBytes),
                    scorer,
                    state.path(),
                    reporter::warn);
            var housekeeping = new TrainingLoop.Housekeeping(config, () -> savedProgress.save(slot, state));
            int steps = new TrainingLoop<>(course, plan, scorer, reporter, state.path())
                    .run(learners, resuming, housekeeping);

            String id = Checkpoints.idOf(work.batch());
            checkpointFiles.writeTrainedQuestions(
                    learner.model(), start.checkpointId(), work.trainedQuestions(), state.path());
            List<String> files = store(id, learners, state);
            savedProgress.discard(slot);
            return new Checkpoint(
                    id,
                    work.batch().runId(),
                    work.batch().id(),
                    start.baseName(),
                    steps,
                    course.training().size(),
                    learners.tuning().full() ? Checkpoint.Kind.WHOLE_MODEL : Checkpoint.Kind.ADAPTER,
                    files);
        }
    }

    /** Returns the names of the model's files. */
    private List<String> store(String id, Learners learners, ScratchFolder state) {
        Set<String> leftOut = learners.tuning().full()
                ? Set.of(Trainer.WEIGHTS_FILE, Trainer.OPTIMIZER_FILE, Trainer.COUNTS_FILE)
                : Set.of(Trainer.WEIGHTS_FILE);
        checkpointFiles.store(
                id,
                state.files().stream()
                        .filter(file -> !leftOut.contains(file.getFileName().toString()))
                        .toList());
        try (ScratchFolder exported = ScratchFolder.create()) {
            learners.first().export(exported.path());
            return checkpointFiles.store(id, exported.files());
        }
    }

    private Adapter firstAdapter(LanguageModel model, ModelRef start, TuningPlan tuning, long seed) {
        if (start.checkpointId().isEmpty()) {
            return Adapter.create(model, tuning.lora(), tuning.components(), seed);
        }
        Adapter adapter =
                checkpointFiles.loadAdapter(model, start.checkpointId().get());
        try {
            LoraConfig found = adapter.config();
            if (!found.equals(tuning.lora())) {
                throw new InvalidInputException("To go on training '%s', set lora_rank to %d and lora_alpha to %s."
                        .formatted(start.name(), found.rank(), found.alpha()));
            }
            adapter.extendTo(model, tuning.components(), seed);
            return adapter;
        } catch (RuntimeException e) {
            adapter.close();
            throw e;
        }
    }
}
