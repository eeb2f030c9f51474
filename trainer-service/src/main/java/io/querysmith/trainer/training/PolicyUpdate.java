package io.querysmith.trainer.training;

import static java.util.Objects.requireNonNull;

import io.querysmith.contracts.run.Hyperparameters;
import io.querysmith.contracts.run.Purpose;
import io.querysmith.contracts.run.RlStep;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.engine.blocks.Adaptation;
import io.querysmith.engine.lora.Adapter;
import io.querysmith.engine.lora.Dropout;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.training.Exercise;
import io.querysmith.engine.training.ExerciseLoss;
import io.querysmith.engine.training.PassLimit;
import io.querysmith.engine.training.Schedule;
import io.querysmith.engine.training.StepResult;
import io.querysmith.engine.training.Trainer;
import io.querysmith.engine.training.TrainerSettings;
import io.querysmith.store.job.Lease;
import io.querysmith.trainer.TrainerConfig;
import io.querysmith.trainer.checkpoint.CheckpointFiles;
import io.querysmith.trainer.checkpoint.ScratchFolder;
import io.querysmith.trainer.course.Scorer;
import io.querysmith.trainer.model.ModelRef;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** One step of a run's RL, on learners that hold the weights with which its batch was sampled. */
record PolicyUpdate(
        Purpose.Reinforce step, Learners learners, CheckpointFiles files, TrainerConfig.TrainingSettings config) {
    private static final int ROWS_PER_PASS = 64;

    /** Gives each attempt its log-probabilities under the reference, if the loss has a term for those. */
    List<Exercise> heldTo(ModelRef reference, List<Exercise> exercises, Lease lease) {
        if (step.method().kl() == 0) {
            return exercises;
        }
        LanguageModel model = learners.first().model();
        try (Adapter adapter =
                reference.checkpointId().map(id -> files.loadAdapter(model, id)).orElse(null)) {
            return new Scorer(model, adapter == null ? Adaptation.NONE : adapter, passLimit(), lease::check)
                    .score(exercises).stream()
                            .map(scored -> scored.apply(PolicyUpdate::heldTo))
                            .toList();
        }
    }

    /** Leaves the optimiser and the logs in {@code state}. */
    RlStep take(List<Exercise> exercises, ModelRef start, ScratchFolder state, TrainingMeters meters) {
        var log = new LogFile<>(state.path().resolve(Checkpoint.TRAINING_LOG), RunEvent.TrainingStep.class);
        var _ = new Validations(state.path());
        RlStep result = RlStep.notApplied(step.step(), requireNonNull(step.groups()));
        try (var trainer = new Trainer(learners.replicas(), settings(exercises))) {
            start.checkpointId()
                    .filter(_ -> !step.model().equals(step.reference()))
                    .ifPresent(id -> restoreOptimizer(trainer, id));
            for (int update = 0; update < step.method().updates(); update++) {
                var loss = new ExerciseLoss(step.method().clip(), step.method().kl());
                long began = System.nanoTime();
                StepResult taken = trainer.step(exercises, loss);
                meters.stepped(taken, Duration.ofNanos(System.nanoTime() - began));
                if (!taken.applied()) {
                    break;
                }
                log.add(new RunEvent.TrainingStep(
                        taken.step(), 1, taken.loss(), taken.learningRate(), taken.gradientNorm()));
                // Only before the first update should the trainer agree with the sampler.
                if (update == 0) {
                    OptionalDouble gap = loss.gapFromSampler();
                    result = new RlStep(
                            step.step(),
                            result.groups(),
                            true,
                            taken.gradientNorm(),
                            gap.isPresent() ? gap.getAsDouble() : null);
                }
            }
            trainer.save(state.path());
        }
        return result;
    }

    private void restoreOptimizer(Trainer trainer, String checkpointId) {
        try (ScratchFolder before = ScratchFolder.create()) {
            files.copy(checkpointId, List.of(Trainer.OPTIMIZER_FILE, Trainer.COUNTS_FILE), before.path());
            trainer.restoreOptimizer(before.path());
        }
    }

    /** Without dropout, which would make the trainer another policy than the one that sampled. */
    private TrainerSettings settings(List<Exercise> exercises) {
        Hyperparameters given = step.hyperparameters();
        return new TrainerSettings(
                new Schedule(Schedule.Decay.CONSTANT, given.learningRate(), 0, 1),
                given.weightDecay(),
                given.maxGradientNorm(),
                learners.reserveFor(exercises, passLimit(), config.checkpointing()),
                Dropout.NONE,
                learners.tuning().relativeRates());
    }

    private PassLimit passLimit() {
        return new PassLimit(ROWS_PER_PASS, config.tokensPerPass());
    }

    private static Exercise heldTo(Exercise exercise, float[] reference) {
        return exercise instanceof Exercise.Attempt attempt
                ? new Exercise.Attempt(
                        attempt.row(),
                        attempt.advantage(),
                        attempt.share(),
                        attempt.sampledWith(),
                        Optional.of(IntStream.range(0, reference.length)
                                .mapToObj(token -> (double) reference[token])
                                .toList()))
                : exercise;
    }
}
