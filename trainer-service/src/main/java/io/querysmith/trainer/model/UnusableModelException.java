package io.querysmith.trainer.model;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.engine.ModelException;
import io.querysmith.kit.fault.Faults;

/** The named model does not exist, or cannot be loaded. */
public final class UnusableModelException extends InvalidInputException {
    private static final long serialVersionUID = 1L;

    private UnusableModelException(String message) {
        super(message);
    }

    UnusableModelException(ModelException cause) {
        super(Faults.describe(cause), cause);
    }

    static UnusableModelException noCheckpoint(String id) {
        return new UnusableModelException(
                "There is no checkpoint '%s'. Give the checkpoint of a run that has finished training.".formatted(id));
    }

    static UnusableModelException otherKind(String id, Checkpoint.Kind found) {
        return new UnusableModelException(
                found == Checkpoint.Kind.ENCODER
                        ? "The checkpoint '%s' is an encoder, which writes no text. Use it with /v1/embeddings."
                                .formatted(id)
                        : "The checkpoint '%s' is a language model's, and no encoder. A hybrid run's report names its tuned encoder."
                                .formatted(id));
    }

    static UnusableModelException replaced(String name) {
        return new UnusableModelException(
                "The files of the encoder '%s' have changed since the run began. Put them back, or start a new run."
                        .formatted(name));
    }
}
