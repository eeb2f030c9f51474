package io.querysmith.trainer.training;

import io.querysmith.contracts.topic.RunEvent;
import org.jspecify.annotations.Nullable;

/**
 * How the model fares after a step.
 *
 * @param training on that step's own rows
 * @param validation absent if none was due
 */
record Standing(RunEvent.Validated training, RunEvent.@Nullable Validated validation) {
    int step() {
        return training.step();
    }

    RunEvent.CheckpointSaved savedAs(String checkpointId, boolean last) {
        return new RunEvent.CheckpointSaved(checkpointId, step(), last, training, validation);
    }
}
