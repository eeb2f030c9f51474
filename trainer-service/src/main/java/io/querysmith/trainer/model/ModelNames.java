package io.querysmith.trainer.model;

import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.trainer.TrainerConfig;
import io.querysmith.trainer.checkpoint.CheckpointFiles;
import io.querysmith.trainer.checkpoint.Checkpoints;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.Optional;
import java.util.Set;

/** Resolves aliases and checkpoint ids. Any other name is a base model's. */
@ApplicationScoped
public class ModelNames {
    private static final Set<String> DEFAULT_ALIASES = Set.of("default", "moondream3-preview");

    private final String defaultModel;
    private final Checkpoints checkpoints;
    private final CheckpointFiles files;

    ModelNames(TrainerConfig config, Checkpoints checkpoints, CheckpointFiles files) {
        this.defaultModel = config.defaultModel();
        this.checkpoints = checkpoints;
        this.files = files;
    }

    public ModelRef resolve(String given) {
        String name = withoutAlias(given);
        if (!Checkpoint.isId(name)) {
            return new ModelRef(name, Optional.empty());
        }
        String baseModel = checkpoints
                .baseModelOf(name)
                .or(() -> files.baseModelOfImported(name).map(this::withoutAlias))
                .orElseThrow(() -> new UnusableModelException(
                        "There is no checkpoint '%s'. Give the checkpoint of a run that has finished training."
                                .formatted(name)));
        return new ModelRef(baseModel, Optional.of(name));
    }

    private String withoutAlias(String name) {
        return DEFAULT_ALIASES.contains(name) ? defaultModel : name;
    }
}
