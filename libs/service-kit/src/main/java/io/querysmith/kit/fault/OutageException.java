package io.querysmith.kit.fault;

/** Something that a run needs was retried for long enough, and stayed unreachable. It fails the run, unscored. */
public class OutageException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public OutageException(String message) {
        super(message);
    }

    public OutageException(String message, Throwable cause) {
        super(message, cause);
    }
}
