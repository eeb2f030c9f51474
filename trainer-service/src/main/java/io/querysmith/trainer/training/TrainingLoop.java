package io.querysmith.trainer.training;

import static java.util.Objects.requireNonNullElse;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.run.Hyperparameters;
import io.querysmith.contracts.run.TrainingPlan;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.engine.training.Optimization;
import io.querysmith.engine.training.Schedule;
import io.querysmith.engine.training.StepResult;
import io.querysmith.engine.training.TrainingSet;
import io.querysmith.trainer.TrainerConfig;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/** Takes a pupil through its examples. Once it has saved, its folder holds all that is needed to go on. */
final class TrainingLoop<E> {
    private final Pupil<E> pupil;
    private final TrainingReporter reporter;
    private final Path folder;
    private final TrainingSet<E> batches;
    private final TrainingPlan plan;
    private final Schedule schedule;
    private final LogFile<RunEvent.TrainingStep> log;
    private final Validations validations;

    /**
     * What the loop leaves to its caller.
     *
     * @param stateSaved is called whenever the folder holds the state of one step
     * @param checkpointDue is called while the pupil holds the weights of that step
     * @param stopIfUnwanted is called between steps, and ends the work by throwing
     */
    record Housekeeping(
            TrainerConfig.TrainingSettings config,
            Runnable stateSaved,
            IntConsumer checkpointDue,
            Runnable stopIfUnwanted,
            BooleanSupplier pauseWanted,
            BooleanSupplier stopWanted,
            BooleanSupplier serviceStopping) {}

    TrainingLoop(Pupil<E> pupil, TrainingPlan plan, TrainingReporter reporter, Path folder) {
        Hyperparameters given = plan.hyperparameters();
        this.pupil = pupil;
        this.plan = plan;

        this.reporter = reporter;
        this.folder = folder;
        this.batches = new TrainingSet<>(pupil.examples(), given.batchSize() * given.accumulationSteps(), plan.seed());
        this.schedule = schedule(given, batches.stepsPerEpoch() * given.epochs());
        this.log = new LogFile<>(folder.resolve(Checkpoint.TRAINING_LOG), RunEvent.TrainingStep.class);
        this.validations = new Validations(folder);
        if (slowsOnPlateau() && pupil.validation().isEmpty()) {
            throw new InvalidInputException(
                    "Reducing the learning rate on a plateau needs rows to validate on. Give some, or use another schedule.");
        }
    }

    /**
     * Leaves the weights to keep in the pupil, and returns how many steps were applied.
     *
     * @throws PausedException once the state is saved, if a pause is wanted
     * @throws CancellationException likewise, if the service is stopping
     */
    int run(boolean resuming, Housekeeping housekeeping) {
        var timetable = new Timetable(plan.cadence(), batches.stepsPerEpoch(), totalSteps(), housekeeping.config());
        Pupil.Session<E> session = pupil.start(schedule);
        try (Optimization trainer = session.state()) {
            boolean keepsOptimizer = pupil.keepsOptimizer();
            Consumer<Path> keep = keepsOptimizer ? trainer::save : trainer::saveWeights;
            begin(trainer, resuming, keep);
            while (trainer.stepsDone() < totalSteps()) {
                step(session);
                housekeeping.stopIfUnwanted().run();
                if (timetable.validates(trainer.stepsDone())) {
                    validate(trainer.stepsDone(), keep);
                }
                save(trainer, timetable, housekeeping);
                if (trainer.stepsDone() < totalSteps() && mustStop(housekeeping)) {
                    reporter.inform(
                            "Training stops early, at step %d of %d.".formatted(trainer.stepsDone(), totalSteps()));
                    break;
                }
            }
            accountForSkippedSteps(trainer.stepsDone());
            if (!isJob() && validations.keepBest(reporter)) {
                trainer.restoreWeights(folder);
            } else if (keepsOptimizer) {
                trainer.save(folder);
            }
        }
        return log.entries().size();
    }

    /** How the pupil fares after a step, whose weights it must still hold. */
    Standing standing(int step, BiFunction<Integer, List<E>, RunEvent.Validated> judge) {
        return new Standing(
                judge.apply(step, batches.batch(step - 1)), validations.at(step).orElse(null));
    }

    private void begin(Optimization trainer, boolean resuming, Consumer<Path> keep) {
        if (resuming) {
            trainer.resume(folder);
        }
        if (isJob()) {
            reporter.events().accept(new RunEvent.TrainingBegan(trainer.stepsDone(), totalSteps()));
        } else if (resuming) {
            reporter.inform("Going on from step %d of %d.".formatted(trainer.stepsDone(), totalSteps()));
        }
        if (!resuming) {
            validate(0, keep);
        }
    }

    private void step(Pupil.Session<E> session) {
        Optimization trainer = session.state();
        int epoch = 1 + trainer.stepsDone() / batches.stepsPerEpoch();
        double rateFactor = slowsOnPlateau() ? Math.pow(0.5, validations.plateaus()) : 1;
        long start = System.nanoTime();
        StepResult result = session.step().apply(batches.batch(trainer.stepsDone()), rateFactor);
        reporter.meters().stepped(result, Duration.ofNanos(System.nanoTime() - start));
        if (result.applied()) {
            var step = new RunEvent.TrainingStep(
                    result.step(),
                    epoch,
                    result.loss(),
                    result.learningRate(),
                    result.gradientNorm(),
                    trainedTokens() + result.tokens());
            log.add(step);
            reporter.stepped(step, totalSteps(), isJob());
        }
    }

    private long trainedTokens() {
        return log.entries().isEmpty()
                ? 0
                : requireNonNullElse(log.entries().getLast().trainedTokens(), 0L);
    }

    private void validate(int step, Consumer<Path> save) {
        pupil.validation().ifPresent(validation -> {
            RunEvent.Validated result = validation.apply(step);
            validations.add(result);
            if (!isJob()) {
                validations.saveIfBest(save);
            }
            reporter.events().accept(result);
        });
    }

    private void save(Optimization trainer, Timetable timetable, Housekeeping housekeeping) {
        int done = trainer.stepsDone();
        if (timetable.leavesCheckpoint(done)) {
            housekeeping.checkpointDue().accept(done);
        }
        boolean pausing =
                isJob() && done < totalSteps() && housekeeping.pauseWanted().getAsBoolean();
        boolean leaving = housekeeping.serviceStopping().getAsBoolean();
        if (pausing || leaving || timetable.savesState(done)) {
            trainer.save(folder);
            housekeeping.stateSaved().run();
        }
        if (pausing) {
            throw new PausedException(done);
        }
        if (leaving) {
            throw new CancellationException("The service is stopping, and has saved step " + done);
        }
    }

    private boolean mustStop(Housekeeping housekeeping) {
        Instant deadline = plan.deadline();
        return (deadline != null && Instant.now().isAfter(deadline))
                || housekeeping.stopWanted().getAsBoolean();
    }

    private void accountForSkippedSteps(int taken) {
        int skipped = taken - log.entries().size();
        if (skipped == taken) {
            throw new InvalidInputException(
                    "No training step had a finite loss. Check the model's weights, or use another model.");
        }
        if (skipped > 0) {
            reporter.warn("Skipped %d of %d steps, whose loss or gradient was not finite. Try a lower learning_rate."
                    .formatted(skipped, taken));
        }
    }

    int totalSteps() {
        return schedule.totalSteps();
    }

    private boolean isJob() {
        return plan.cadence() != null;
    }

    private boolean slowsOnPlateau() {
        return plan.hyperparameters().schedule() == Hyperparameters.Schedule.REDUCE_ON_PLATEAU;
    }

    private static Schedule schedule(Hyperparameters given, int totalSteps) {
        Schedule.Decay decay = switch (given.schedule()) {
            case CONSTANT, REDUCE_ON_PLATEAU -> Schedule.Decay.CONSTANT;
            case LINEAR -> Schedule.Decay.LINEAR;
            case COSINE -> Schedule.Decay.COSINE;
            case COSINE_WITH_RESTARTS -> Schedule.Decay.COSINE_WITH_RESTARTS;
            case POLYNOMIAL -> Schedule.Decay.QUADRATIC;
            case INVERSE_SQRT -> Schedule.Decay.INVERSE_SQRT;
        };
        return new Schedule(decay, given.learningRate(), given.warmupOf(totalSteps), totalSteps);
    }
}
