package io.querysmith.contracts.spec;

import io.querysmith.contracts.run.Stage;
import java.util.List;

/** Folds the run's model, a checkpoint, into its base. */
public record MergeSpec() implements RunSpec {
    @Override
    public List<Stage> stages() {
        return List.of(Stage.PREPARE, Stage.MERGE);
    }

    /** Asks for a run that merges a checkpoint. */
    public record Request(String checkpoint) {}
}
