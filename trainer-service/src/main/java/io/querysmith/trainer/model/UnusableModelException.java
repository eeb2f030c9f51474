package io.querysmith.trainer.model;

import io.querysmith.contracts.InvalidInputException;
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
}
