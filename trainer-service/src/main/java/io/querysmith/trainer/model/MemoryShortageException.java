package io.querysmith.trainer.model;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.engine.InsufficientMemoryException;

/** What was asked for does not fit in memory. Asking again would meet the same, so it ends a run. */
public final class MemoryShortageException extends InvalidInputException {
    private static final long serialVersionUID = 1L;

    MemoryShortageException(String message, InsufficientMemoryException cause) {
        super(message, cause);
    }
}
