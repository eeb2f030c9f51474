package io.querysmith.trainer.model;

import java.util.Optional;

/** What a model's name means: a base model, with or without a checkpoint's adapter. */
public record ModelRef(String baseModel, Optional<String> checkpointId) {

    public String name() {
        return checkpointId.orElse(baseModel);
    }
}
