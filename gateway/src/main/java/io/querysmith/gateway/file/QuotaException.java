package io.querysmith.gateway.file;

import io.querysmith.contracts.InvalidInputException;

/** An upload for which there is no room. */
public class QuotaException extends InvalidInputException {
    private static final long serialVersionUID = 1L;

    private final Excess excess;

    /** What there would be too much of. */
    public enum Excess {
        BYTES,
        FILES
    }

    QuotaException(Excess excess, String message) {
        super(message);
        this.excess = excess;
    }

    public Excess excess() {
        return excess;
    }
}
