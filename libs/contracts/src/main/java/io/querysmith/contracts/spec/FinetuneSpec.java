package io.querysmith.contracts.spec;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.run.Hyperparameters;
import io.querysmith.contracts.run.Objective;
import io.querysmith.contracts.run.Stage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Trains on uploaded files, which are named by their ids.
 *
 * @param maxLength a row with more tokens is dropped
 * @param resumeFrom the run, since cancelled or failed, that began this same training
 */
public record FinetuneSpec(
        String trainFile,
        @Nullable String validationFile,
        Objective objective,
        Hyperparameters hyperparameters,
        int maxLength,
        long seed,
        @Nullable String resumeFrom)
        implements RunSpec {
    public FinetuneSpec {
        if (maxLength < 2) {
            throw new InvalidInputException("'max_length' is %d, but must be at least 2".formatted(maxLength));
        }
    }

    @Override
    public List<Stage> stages() {
        return List.of(Stage.PREPARE, Stage.TRAIN);
    }

    /** Asks for a run that trains a model, or goes on training a checkpoint. */
    public record Request(String model, FinetuneSpec spec) {}
}
