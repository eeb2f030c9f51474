package io.querysmith.trainer.training;

import io.querysmith.contracts.run.Cadence;
import io.querysmith.trainer.TrainerConfig;
import org.jspecify.annotations.Nullable;

/** What is due after each step. */
record Timetable(@Nullable Cadence cadence, int stepsPerEpoch, int totalSteps, TrainerConfig.TrainingSettings config) {
    boolean validates(int step) {
        return cadence == null
                ? step % stepsPerEpoch == 0 || step % config.stepsBetweenValidations() == 0
                : step == totalSteps || cadence.validation().endsWith(step, stepsPerEpoch);
    }

    /** The last step's checkpoint is the training's result, and so not one of these. */
    boolean leavesCheckpoint(int step) {
        Cadence.Every interval = cadence == null ? null : cadence.checkpoints();
        return interval != null && step < totalSteps && interval.endsWith(step, stepsPerEpoch);
    }

    boolean savesState(int step) {
        return step % config.stepsBetweenSaves() == 0;
    }
}
