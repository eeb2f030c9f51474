package io.querysmith.trainer.training;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.run.Batch;
import io.querysmith.contracts.run.Hyperparameters;
import io.querysmith.contracts.run.TrainingPlan;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.contracts.topic.TrainingSample;
import io.querysmith.engine.lora.Adapter;
import io.querysmith.engine.lora.LoraConfig;
import io.querysmith.engine.lora.PeftFolder;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.training.PassLimit;
import io.querysmith.engine.training.Schedule;
import io.querysmith.engine.training.TrainerSettings;
import io.querysmith.engine.training.TrainingSet;
import io.querysmith.trainer.TrainerConfig;
import io.querysmith.trainer.checkpoint.CheckpointFiles;
import io.querysmith.trainer.checkpoint.Checkpoints;
import io.querysmith.trainer.checkpoint.ScratchFolder;
import io.querysmith.trainer.model.BaseModels;
import io.querysmith.trainer.model.ModelNames;
import io.querysmith.trainer.model.ModelRef;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;

/** One round of supervised training, from samples to a checkpoint's files. Called again after a crash, it resumes. */
@ApplicationScoped
class SupervisedTraining {
    private final ModelNames names;
    private final BaseModels models;
    private final CheckpointFiles checkpointFiles;
    private final SavedProgress savedProgress;
    private final TrainerConfig.TrainingSettings config;

    SupervisedTraining(
            ModelNames names,
            BaseModels models,
            CheckpointFiles checkpointFiles,
            SavedProgress savedProgress,
            TrainerConfig config) {
        this.names = names;
        this.models = models;
        this.checkpointFiles = checkpointFiles;
        this.savedProgress = savedProgress;
        this.config = config.training();
    }

    /** {@code stopIfUnwanted} is called between steps, and ends the training by throwing. */
    Checkpoint train(
            Batch batch,
            TrainingPlan plan,
            List<TrainingSample> samples,
            TrainingReporter reporter,
            Runnable stopIfUnwanted) {
        ModelRef start = names.resolve(plan.model());
        LanguageModel model = models.get(start.baseModel(), (file, done, total) -> stopIfUnwanted.run());
        TrainingSet rows = SampleRows.of(model, samples, plan, reporter);
        int totalSteps = rows.stepsPerEpoch() * plan.hyperparameters().epochs();
        TrainerSettings settings = settings(plan.hyperparameters(), totalSteps);
        try (ScratchFolder folder = ScratchFolder.create()) {
            boolean resuming = savedProgress.restore(batch, folder);
            try (Adapter adapter = resuming ? PeftFolder.load(model, folder.path()) : firstAdapter(model, start, plan);
                    TrainingLoop loop = resuming
                            ? TrainingLoop.resume(model, adapter, settings, rows, folder.path())
                            : TrainingLoop.start(model, adapter, settings, rows)) {
                while (loop.stepsDone() < totalSteps) {
                    loop.step().ifPresent(step -> reporter.stepped(step, totalSteps));
                    stopIfUnwanted.run();
                    if (loop.stepsDone() % config.stepsBetweenSaves() == 0) {
                        loop.save(folder.path(), start.baseModel());
                        savedProgress.save(batch, folder);
                    }
                }
                accountForSkippedSteps(loop, reporter);
                String id = Checkpoints.idOf(batch);
                loop.save(folder.path(), start.baseModel());
                checkpointFiles.store(id, folder);
                return new Checkpoint(
                        id, batch.runId(), batch.id(), start.baseModel(), loop.stepsApplied(), rows.size());
            }
        }
    }

    private Adapter firstAdapter(LanguageModel model, ModelRef start, TrainingPlan plan) {
        var wanted = new LoraConfig(
                plan.hyperparameters().loraRank(), plan.hyperparameters().loraAlpha());
        Adapter adapter = start.checkpointId()
                .map(id -> checkpointFiles.loadAdapter(model, id))
                .orElseGet(() -> Adapter.create(model, wanted, plan.seed()));
        LoraConfig found = adapter.config();
        if (!found.equals(wanted)) {
            adapter.close();
            throw new InvalidInputException(
                    "To go on training '%s', set the recipe's lora_rank to %d and its lora_alpha to %s."
                            .formatted(start.name(), found.rank(), found.alpha()));
        }
        return adapter;
    }

    private TrainerSettings settings(Hyperparameters given, int totalSteps) {
        Schedule.Decay decay = switch (given.schedule()) {
            case CONSTANT -> Schedule.Decay.CONSTANT;
            case LINEAR -> Schedule.Decay.LINEAR;
            case COSINE -> Schedule.Decay.COSINE;
        };
        return new TrainerSettings(
                new Schedule(decay, given.learningRate(), given.warmupSteps(), totalSteps),
                given.weightDecay(),
                given.maxGradientNorm(),
                new PassLimit(given.batchSize(), config.tokensPerPass()));
    }

    private static void accountForSkippedSteps(TrainingLoop loop, TrainingReporter reporter) {
        if (loop.stepsApplied() == 0) {
            throw new InvalidInputException(
                    "No training step had a finite loss. Check the model's weights, or use another model.");
        }
        if (loop.stepsApplied() < loop.stepsDone()) {
            reporter.warn("Skipped %d of %d steps, whose loss or gradient was not finite. Try a lower learning_rate."
                    .formatted(loop.stepsDone() - loop.stepsApplied(), loop.stepsDone()));
        }
    }
}
