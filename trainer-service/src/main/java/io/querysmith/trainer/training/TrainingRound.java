package io.querysmith.trainer.training;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.run.TrainingPlan;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.engine.lora.Adapter;
import io.querysmith.engine.lora.LoraConfig;
import io.querysmith.engine.lora.PeftFolder;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.model.TokenizerFiles;
import io.querysmith.engine.training.PassLimit;
import io.querysmith.trainer.TrainerConfig;
import io.querysmith.trainer.checkpoint.CheckpointFiles;
import io.querysmith.trainer.checkpoint.Checkpoints;
import io.querysmith.trainer.checkpoint.ScratchFolder;
import io.querysmith.trainer.course.Course;
import io.querysmith.trainer.course.Scorer;
import io.querysmith.trainer.model.BaseModels;
import io.querysmith.trainer.model.ModelNames;
import io.querysmith.trainer.model.ModelRef;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.stream.Stream;

/** One round of training, from samples to a checkpoint's files. Called again after a crash, it resumes. */
@ApplicationScoped
class TrainingRound {
    private final ModelNames names;
    private final BaseModels models;
    private final CheckpointFiles checkpointFiles;
    private final SavedProgress savedProgress;
    private final TrainerConfig.TrainingSettings config;

    TrainingRound(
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
    Checkpoint train(Assignment work, TrainingReporter reporter, Runnable stopIfUnwanted) {
        TrainingPlan plan = work.plan();
        ModelRef start = names.resolve(plan.model());
        LanguageModel model = models.get(start.baseModel(), (file, done, total) -> stopIfUnwanted.run());
        var slot = SavedProgress.Slot.of(work);
        try (ScratchFolder folder = ScratchFolder.create()) {
            boolean resuming = savedProgress.restore(slot, folder);
            if (!resuming && work.resumesAnotherRun()) {
                reporter.warn(
                        "No progress was saved for these samples and settings, so training starts at its first step.");
            }
            try (Adapter adapter =
                    resuming ? PeftFolder.load(model, folder.path()) : firstAdapter(model, start, plan)) {
                var limit = new PassLimit(plan.hyperparameters().batchSize(), config.tokensPerPass());
                var scorer = new Scorer(model, adapter, limit, stopIfUnwanted);
                Course<?> course = Course.of(plan, work.samples(), scorer, folder.path(), reporter::warn);
                var housekeeping = new TrainingLoop.Housekeeping(
                        start.baseModel(), config, () -> savedProgress.save(slot, folder));
                int steps =
                        new TrainingLoop<>(course, plan, scorer, reporter, folder.path()).run(resuming, housekeeping);

                String id = Checkpoints.idOf(work.batch());
                TokenizerFiles.save(model, folder.path());
                checkpointFiles.writeTrainedQuestions(
                        model, start.checkpointId(), work.trainedQuestions(), folder.path());
                checkpointFiles.store(id, folder);
                savedProgress.discard(slot);
                return new Checkpoint(
                        id,
                        work.batch().runId(),
                        work.batch().id(),
                        start.baseModel(),
                        steps,
                        course.training().size(),
                        Checkpoint.Kind.ADAPTER,
                        Stream.concat(Checkpoint.ADAPTER_FILES.stream(), Checkpoint.TOKENIZER_FILES.stream())
                                .toList());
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
            throw new InvalidInputException("To go on training '%s', set lora_rank to %d and lora_alpha to %s."
                    .formatted(start.name(), found.rank(), found.alpha()));
        }
        return adapter;
    }
}
