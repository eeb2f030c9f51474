package io.querysmith.trainer.training;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.run.Hyperparameters;
import io.querysmith.contracts.run.TrainingPlan;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.engine.lora.Dropout;
import io.querysmith.engine.training.Example;
import io.querysmith.engine.training.Schedule;
import io.querysmith.engine.training.StepResult;
import io.querysmith.engine.training.Trainer;
import io.querysmith.engine.training.TrainerSettings;
import io.querysmith.engine.training.TrainingSet;
import io.querysmith.trainer.TrainerConfig;
import io.querysmith.trainer.course.Course;
import io.querysmith.trainer.course.Scorer;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Takes a model through a course. Once it has saved, its folder holds all that is needed to go on. */
final class TrainingLoop<E extends Example> {
    private final Course<E> course;
    private final Scorer scorer;
    private final TrainingReporter reporter;
    private final Path folder;
    private final TrainingSet<E> batches;
    private final TrainingPlan plan;
    private final Schedule schedule;
    private final LogFile<RunEvent.TrainingStep> log;
    private final Validations validations;

    /** {@code stateSaved} is called whenever the folder holds the state of one step. */
    record Housekeeping(TrainerConfig.TrainingSettings config, Runnable stateSaved) {}

    TrainingLoop(Course<E> course, TrainingPlan plan, Scorer scorer, TrainingReporter reporter, Path folder) {
        Hyperparameters given = plan.hyperparameters();
        this.course = course;
        this.plan = plan;
        this.scorer = scorer;
        this.reporter = reporter;
        this.folder = folder;
        this.batches = new TrainingSet<>(course.training(), given.batchSize() * given.accumulationSteps(), plan.seed());
        this.schedule = schedule(given, batches.stepsPerEpoch() * given.epochs());
        this.log = new LogFile<>(folder.resolve(Checkpoint.TRAINING_LOG), RunEvent.TrainingStep.class);
        this.validations = new Validations(folder);
    }

    /** Leaves the weights to keep in the learners, and returns how many steps were applied. */
    int run(Learners learners, boolean resuming, Housekeeping housekeeping) {
        TrainerConfig.TrainingSettings config = housekeeping.config();
        try (var trainer = new Trainer(learners.replicas(), settings(learners, config))) {
            // A whole model's checkpoint has no optimiser, which would be several times its size.
            boolean keepsOptimizer = !learners.tuning().full();
            Consumer<Path> keep = keepsOptimizer ? trainer::save : trainer::saveWeights;
            if (resuming) {
                trainer.resume(folder);
                reporter.inform("Going on from step %d of %d.".formatted(trainer.stepsDone(), totalSteps()));
            } else {
                validate(0, keep);
            }
            while (trainer.stepsDone() < totalSteps()) {
                step(trainer);
                scorer.stopIfUnwanted().run();
                int done = trainer.stepsDone();
                if (done % batches.stepsPerEpoch() == 0 || done % config.stepsBetweenValidations() == 0) {
                    validate(done, keep);
                }
                if (done % config.stepsBetweenSaves() == 0) {
                    trainer.save(folder);
                    housekeeping.stateSaved().run();
                }
            }
            accountForSkippedSteps();
            if (validations.keepBest(reporter)) {
                trainer.restoreWeights(folder);
            } else if (keepsOptimizer) {
                trainer.save(folder);
            }
        }
        return log.entries().size();
    }

    private TrainerSettings settings(Learners learners, TrainerConfig.TrainingSettings config) {
        Hyperparameters given = plan.hyperparameters();
        return new TrainerSettings(
                schedule,
                given.weightDecay(),
                given.maxGradientNorm(),
                learners.reserveFor(course.training(), scorer.limit(), config.checkpointing()),
                learners.tuning().full() ? Dropout.NONE : new Dropout(given.loraDropout(), plan.seed()),
                learners.tuning().relativeRates());
    }

    private int totalSteps() {
        return schedule.totalSteps();
    }

    private void step(Trainer trainer) {
        int epoch = 1 + trainer.stepsDone() / batches.stepsPerEpoch();
        StepResult result = trainer.step(batches.batch(trainer.stepsDone()), course.loss());
        if (result.applied()) {
            var step = new RunEvent.TrainingStep(
                    result.step(), epoch, result.loss(), result.learningRate(), result.gradientNorm());
            log.add(step);
            reporter.stepped(step, totalSteps());
        }
    }

    private void validate(int step, Consumer<Path> save) {
        if (!course.heldOut().isEmpty()) {
            RunEvent.Validated result = course.judge(step, scorer.score(course.heldOut()));
            validations.add(result, save);
            reporter.events().accept(result);
        }
    }

    private void accountForSkippedSteps() {
        int skipped = totalSteps() - log.entries().size();
        if (skipped == totalSteps()) {
            throw new InvalidInputException(
                    "No training step had a finite loss. Check the model's weights, or use another model.");
        }
        if (skipped > 0) {
            reporter.warn("Skipped %d of %d steps, whose loss or gradient was not finite. Try a lower learning_rate."
                    .formatted(skipped, totalSteps()));
        }
    }

    private static Schedule schedule(Hyperparameters given, int totalSteps) {
        Schedule.Decay decay = switch (given.schedule()) {
            case CONSTANT -> Schedule.Decay.CONSTANT;
            case LINEAR -> Schedule.Decay.LINEAR;
            case COSINE -> Schedule.Decay.COSINE;
        };
        return new Schedule(decay, given.learningRate(), given.warmupOf(totalSteps), totalSteps);
    }
}
