package io.querysmith.trainer.training;

import io.querysmith.contracts.run.Tuning;
import io.querysmith.contracts.skill.StepCall;
import io.querysmith.engine.blocks.Component;
import io.querysmith.engine.lora.Adapter;
import io.querysmith.engine.lora.LoraConfig;
import io.querysmith.engine.lora.PeftFolder;
import io.querysmith.engine.tensor.Device;
import io.querysmith.engine.training.Exercise;
import io.querysmith.engine.training.ExerciseLoss;
import io.querysmith.engine.training.PassLimit;
import io.querysmith.engine.training.Schedule;
import io.querysmith.engine.training.StepResult;
import io.querysmith.engine.training.Trainer;
import io.querysmith.engine.training.TrainerSettings;
import io.querysmith.trainer.TrainerConfig;
import io.querysmith.trainer.checkpoint.CheckpointFiles;
import io.querysmith.trainer.checkpoint.ScratchFolder;
import io.querysmith.trainer.model.BaseModels;
import io.querysmith.trainer.model.Devices;
import io.querysmith.trainer.model.MemoryAdvice;
import io.querysmith.trainer.model.ModelRef;
import io.querysmith.trainer.sampling.QueueFullException;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Takes one update at a time, from a checkpoint to a new one. Nothing is kept in between, so any replica can take any
 * step, and a crash costs at most the one under way.
 */
@ApplicationScoped
public class SingleSteps {
    private static final int MOST_WAITING = 64;
    private static final int ROWS_PER_PASS = 64;
    private static final double MOST_GRADIENT_NORM = 1;

    private final BaseModels models;
    private final Devices devices;
    private final CheckpointFiles files;
    private final TrainingMeters meters;
    private final TrainerConfig.TrainingSettings config;
    private final ExecutorService worker = new ThreadPoolExecutor(
            1,
            1,
            0,
            TimeUnit.SECONDS,
            new ArrayBlockingQueue<>(MOST_WAITING),
            Thread.ofPlatform().daemon().name("single-steps").factory());

    SingleSteps(
            BaseModels models, Devices devices, CheckpointFiles files, TrainingMeters meters, TrainerConfig config) {
        this.meters = meters;
        this.models = models;
        this.devices = devices;
        this.files = files;
        this.config = config.training();
    }

    public StepCall.Outcome take(ModelRef start, StepCall call, List<Exercise> exercises) throws InterruptedException {
        try {
            return worker.submit(() -> MemoryAdvice.TRAINING.around(start, () -> load(start, call, exercises)))
                    .get();
        } catch (RejectedExecutionException _) {
            throw new QueueFullException(MOST_WAITING);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException fault ? fault : new IllegalStateException(e);
        }
    }

    /** The base is the one that samples, even on a GPU, so that a fresh sample's ratio is 1. */
    private StepCall.Outcome load(ModelRef start, StepCall call, List<Exercise> exercises) {
        var tuning = new TuningPlan(
                start.fourBit() ? Tuning.Method.QLORA : Tuning.Method.LORA,
                Map.of(Component.LANGUAGE, 1.0),
                new LoraConfig(call.rank(), 2.0 * call.rank()),
                /* targetModules= */ null);
        try (var learners = new Learners(tuning)) {
            for (Device device : devices.replicas()) {
                learners.add(
                        models.borrow(start.baseModel(), tuning.storage(), device, tuning::stateBytes),
                        start.baseName(),
                        model -> Adapter.create(model, tuning.lora(), tuning.components(), 0));
            }
            return update(learners, start, call, exercises);
        }
    }

    private StepCall.Outcome update(Learners learners, ModelRef start, StepCall call, List<Exercise> exercises) {
        PassLimit limit = learners.reserveFor(
                exercises,
                new PassLimit(Math.min(exercises.size(), ROWS_PER_PASS), config.tokensPerPass()),
                config.checkpointing());
        var settings = new TrainerSettings(
                new Schedule(Schedule.Decay.CONSTANT, call.learningRate(), 0, 1), 0, MOST_GRADIENT_NORM, limit);
        try (var trainer = new Trainer(learners.replicas(), settings);
                ScratchFolder before = ScratchFolder.create();
                ScratchFolder after = ScratchFolder.create()) {
            start.checkpointId().ifPresent(id -> {
                files.copy(
                        id, List.of(Trainer.WEIGHTS_FILE, Trainer.OPTIMIZER_FILE, Trainer.COUNTS_FILE), before.path());
                trainer.resume(before.path());
            });
            var loss = new ExerciseLoss();
            long began = System.nanoTime();
            StepResult result = trainer.step(exercises, loss);
            meters.stepped(result, Duration.ofNanos(System.nanoTime() - began));
            if (!result.applied()) {
                return StepCall.Outcome.NOTHING_TO_LEARN;
            }
            trainer.save(after.path());
            PeftFolder.save((Adapter) learners.first().adaptation(), start.baseName(), after.path());
            files.store(call.checkpointId(), after, StepCall.FILES::contains);
            return new StepCall.Outcome(
                    true, result.gradientNorm(), orNull(loss.divergence()), orNull(loss.meanLossOfTargets()));
        }
    }

    private static @Nullable Double orNull(OptionalDouble value) {
        return value.isPresent() ? value.getAsDouble() : null;
    }

    @PreDestroy
    void stop() {
        worker.shutdownNow();
    }
}
