package io.querysmith.trainer.training;

import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.engine.training.Optimization;
import io.querysmith.engine.training.Schedule;
import io.querysmith.engine.training.StepResult;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;

/** A model with what it is to learn: all that differs between the kinds of training that the loop runs. */
interface Pupil<E> {
    List<E> examples();

    /** The caller closes the session's optimisation. */
    Session<E> start(Schedule schedule);

    /** Scores the held-out examples after a step. Absent if there are none. */
    Optional<IntFunction<RunEvent.Validated>> validation();

    /** A whole model's checkpoint has no optimiser, which would be several times its size. */
    boolean keepsOptimizer();

    /** {@code step} learns one batch, at a multiple of the schedule's rate. */
    record Session<E>(Optimization state, BiFunction<List<E>, Double, StepResult> step) {}
}
