package io.querysmith.contracts.spec;

import io.querysmith.contracts.run.Hyperparameters;
import io.querysmith.contracts.run.Stage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Trains on uploaded files. */
public record FinetuneSpec(String trainFile, @Nullable String validationFile, Hyperparameters hyperparameters, long seed) implements RunSpec {
    @Override
    public List<Stage> stages() {
        return List.of(Stage.PREPARE, Stage.TRAIN);
    }
}
