package io.querysmith.trainer.model;

import io.querysmith.contracts.api.Run;
import io.querysmith.engine.blocks.Storage;
import java.util.Optional;

/**
 * What a model's name means: a base model, with or without a checkpoint's adapter.
 *
 * @param baseModel may be the id of a checkpoint that is a whole model
 * @param fourBit whether the base is asked for in 4 bits
 */
public record ModelRef(String baseModel, Optional<String> checkpointId, boolean fourBit) {
    /** A name that means the same. */
    public String name() {
        return withBits(checkpointId.orElse(baseModel));
    }

    /** The name of its base, which checkpoints that are trained from it inherit. */
    public String baseName() {
        return withBits(baseModel);
    }

    public Storage storage() {
        return fourBit ? Storage.FOUR_BIT : Storage.FROZEN;
    }

    private String withBits(String name) {
        return fourBit ? name + Run.FOUR_BIT_SUFFIX : name;
    }
}
