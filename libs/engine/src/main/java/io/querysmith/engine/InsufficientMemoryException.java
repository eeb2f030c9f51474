package io.querysmith.engine;

/** Work that does not fit in a device's memory. Nothing is damaged, and smaller work can follow. */
public final class InsufficientMemoryException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public InsufficientMemoryException(String message) {
        super(message);
    }
}
