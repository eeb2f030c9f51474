package io.querysmith.trainer.training;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.run.Purpose;
import io.querysmith.contracts.run.RlStep;
import io.querysmith.contracts.run.TrainingPlan;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.engine.lora.Adapter;
import io.querysmith.engine.lora.LoraConfig;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.model.ModelSize;
import io.querysmith.engine.tensor.Device;
import io.querysmith.engine.training.Example;
import io.querysmith.engine.training.Exercise;
import io.querysmith.engine.training.Learner;
import io.querysmith.engine.training.PassLimit;
import io.querysmith.kit.blob.BlobStore;
import io.querysmith.store.job.Lease;
import io.querysmith.trainer.TrainerConfig;
import io.querysmith.trainer.checkpoint.CheckpointFiles;
import io.querysmith.trainer.checkpoint.Checkpoints;
import io.querysmith.trainer.checkpoint.ScratchFolder;
import io.querysmith.trainer.course.Course;
import io.querysmith.trainer.course.Exercises;
import io.querysmith.trainer.course.Scorer;
import io.querysmith.trainer.model.BaseModels;
import io.querysmith.trainer.model.Devices;
import io.querysmith.trainer.model.MemoryAdvice;
import io.querysmith.trainer.model.ModelNames;
import io.querysmith.trainer.model.ModelRef;
import jakarta.enterprise.context.ApplicationScoped;
import java.io.InputStream;
import java.util.List;
import java.util.concurrent.CancellationException;

/** One round of a language model's training, from samples to a checkpoint's files. Called again after a crash, it resumes. */
@ApplicationScoped
class TrainingRound {
    private final ModelNames names;
    private final BaseModels models;
    private final Devices devices;
    private final CheckpointFiles checkpointFiles;
    private final Checkpoints checkpoints;
    private final Sittings sittings;
    private final BlobStore blobs;

    private final TrainerConfig.TrainingSettings config;

    TrainingRound(
            ModelNames names,
            BaseModels models,
            Devices devices,
            CheckpointFiles checkpointFiles,
            Checkpoints checkpoints,
            Sittings sittings,
            BlobStore blobs,
            TrainerConfig config) {
        this.names = names;
        this.models = models;
        this.devices = devices;
        this.checkpointFiles = checkpointFiles;
        this.checkpoints = checkpoints;
        this.sittings = sittings;
        this.blobs = blobs;

        this.config = config.training();
    }

    /** The checkpoint is a draft until it is published. */
    Checkpoint train(Assignment work, TrainingReporter reporter, Lease lease) {
        TrainingPlan plan = work.plan();
        ModelRef start = names.resolve(plan.model());
        ModelSize size = models.fetch(start.baseModel(), (file, done, total) -> leaveUnlessWanted(lease));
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
                return work.batch().purpose() instanceof Purpose.Reinforce step
                        ? reinforce(work, step, start, learners, reporter, lease)
                        : teach(work, start, learners, reporter, lease);
            }
        });
    }

    private Checkpoint teach(
            Assignment work, ModelRef start, Learners learners, TrainingReporter reporter, Lease lease) {
        TrainingPlan plan = work.plan();
        Learner learner = learners.first();
        return sittings.hold(work, reporter, lease, sitting -> {
            var limit = new PassLimit(plan.hyperparameters().batchSize(), config.tokensPerPass());
            var scorer = new Scorer(learner.model(), learner.adaptation(), limit, lease::check);
            Course<?> course = Course.of(plan, work.samples(), this::image, scorer, sitting.folder(), reporter::warn);
            var writer = writer(work, start, learners, course.training().size(), lease);
            return complete(new WriterPupil<>(course, learners, plan, scorer, config), sitting, writer, reporter);
        });
    }

    private <E extends Example> Checkpoint complete(
            WriterPupil<E> pupil, Sittings.Sitting sitting, CheckpointWriter writer, TrainingReporter reporter) {
        var loop = new TrainingLoop<>(pupil, pupil.plan(), reporter, sitting.folder());
        Checkpoint last = sitting.complete(
                loop,
                writer,
                step -> announce(
                        writer.interim(step), loop.standing(step, pupil::judge), false, reporter, writer.lease()));
        if (pupil.plan().cadence() != null) {
            announce(last, loop.standing(loop.totalSteps(), pupil::judge), true, reporter, writer.lease());
        }
        return last;
    }

    /** A step of RL is short, so after a crash it is taken again from its beginning. */
    private Checkpoint reinforce(
            Assignment work,
            Purpose.Reinforce step,
            ModelRef start,
            Learners learners,
            TrainingReporter reporter,
            Lease lease) {
        var update = new PolicyUpdate(step, learners, checkpointFiles, config);
        List<Exercise> exercises = update.heldTo(
                names.resolve(step.reference()),
                Exercises.of(
                        work.plan(),
                        work.samples(),
                        this::image,
                        learners.first().model(),
                        reporter::warn),
                lease);
        try (ScratchFolder state = ScratchFolder.create()) {
            RlStep result = update.take(exercises, start, state, reporter.meters());
            return writer(work, start, learners, exercises.size(), lease)
                    .last(step.method().updates(), state)
                    .madeBy(result);
        }
    }

    private CheckpointWriter writer(Assignment work, ModelRef start, Learners learners, int rows, Lease lease) {
        return sittings.writer(work, start, CheckpointWriter.Product.of(learners), rows, lease);
    }

    private byte[] image(String key) {
        return blobs.read(key, InputStream::readAllBytes);
    }

    private static void leaveUnlessWanted(Lease lease) {
        lease.check();
        if (lease.isStopping()) {
            throw new CancellationException("The service is stopping");
        }
    }

    /** The row comes first, so that whoever hears of a job's checkpoint can sample from it. */
    private void announce(
            Checkpoint checkpoint, Standing standing, boolean last, TrainingReporter reporter, Lease lease) {
        lease.commit(() -> checkpoints.add(checkpoint));
        reporter.events().accept(standing.savedAs(checkpoint.id(), last));
    }

    private Adapter firstAdapter(LanguageModel model, ModelRef start, TuningPlan tuning, long seed) {
        if (start.checkpointId().isEmpty()) {
            return Adapter.create(model, tuning.lora(), tuning.targetsIn(model), seed);
        }
        Adapter adapter =
                checkpointFiles.loadAdapter(model, start.checkpointId().get());
        try {
            LoraConfig found = adapter.config();
            if (!found.equals(tuning.lora())) {
                throw new InvalidInputException("To go on training '%s', set lora_rank to %d and lora_alpha to %s."
                        .formatted(start.name(), found.rank(), found.alpha()));
            }
            adapter.extendTo(model, tuning.targetsIn(model), seed);
            return adapter;
        } catch (RuntimeException e) {
            adapter.close();
            throw e;
        }
    }
}
