package io.querysmith.trainer.model;

import io.querysmith.trainer.TrainerConfig;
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

    ModelNames(TrainerConfig config, Checkpoints checkpoints) {
        this.defaultModel = config.defaultModel();
        this.checkpoints = checkpoints;
    }

    public ModelRef resolve(String given) {
        String name = DEFAULT_ALIASES.contains(given) ? defaultModel : given;
        if (!Checkpoints.isId(name)) {
            return new ModelRef(name, Optional.empty());
        }
        String baseModel = checkpoints
                .baseModelOf(name)
                .orElseThrow(() -> new UnusableModelException(
                        "There is no checkpoint '%s'. Give the checkpoint of a run that has finished training."
                                .formatted(name)));
        return new ModelRef(baseModel, Optional.of(name));
    }
}
