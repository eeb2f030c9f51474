package io.querysmith.trainer.model;

import io.querysmith.contracts.api.Run;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.trainer.TrainerConfig;
import io.querysmith.trainer.checkpoint.CheckpointFiles;
import io.querysmith.trainer.checkpoint.Checkpoints;
import io.querysmith.trainer.checkpoint.StoredCheckpoint;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.Optional;
import java.util.Set;

/** Resolves aliases, checkpoint ids and the suffix for 4 bits. Any other name is a base model's. */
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
        ModelRef named = asBase(given);
        String id = named.baseModel();
        if (!Checkpoint.isId(id)) {
            return named;
        }
        Optional<StoredCheckpoint> trained = checkpoints.withId(id);
        if (trained.filter(checkpoint -> checkpoint.kind() != Checkpoint.Kind.ADAPTER)
                .isPresent()) {
            return named;
        }
        ModelRef base = asBase(trained.map(StoredCheckpoint::baseModel)
                .or(() -> files.baseModelOfImported(id))
                .orElseThrow(() -> UnusableModelException.noCheckpoint(id)));
        return new ModelRef(base.baseModel(), Optional.of(id), named.fourBit() || base.fourBit());
    }

    private ModelRef asBase(String given) {
        String bare = withoutSuffix(given);
        String name = DEFAULT_ALIASES.contains(bare) ? defaultModel : bare;
        return new ModelRef(
                withoutSuffix(name),
                Optional.empty(),
                !bare.equals(given) || !withoutSuffix(name).equals(name));
    }

    private static String withoutSuffix(String name) {
        return name.endsWith(Run.FOUR_BIT_SUFFIX)
                ? name.substring(0, name.length() - Run.FOUR_BIT_SUFFIX.length())
                : name;
    }
}
