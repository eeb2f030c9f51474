package io.querysmith.contracts.spec;

import io.querysmith.contracts.run.Cadence;
import io.querysmith.contracts.run.Hyperparameters;
import io.querysmith.contracts.run.JobData;
import io.querysmith.contracts.run.Objective;
import io.querysmith.contracts.run.Stage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The run behind a tuning job of a vendor's API.
 *
 * @param maxLength a row with more tokens is dropped; absent for the model's context
 */
public record JobSpec(
        String job,
        JobData data,
        Objective objective,
        Hyperparameters hyperparameters,
        @Nullable Integer maxLength,
        long seed,
        Cadence cadence)
        implements RunSpec {

    @Override
    public List<Stage> stages() {
        return List.of(Stage.PREPARE, Stage.TRAIN);
    }
}
