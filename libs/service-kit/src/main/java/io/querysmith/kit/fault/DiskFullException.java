package io.querysmith.kit.fault;

/** A disk has no room for what is to be written. What is stored is as it was. */
public final class DiskFullException extends OutageException {
    private static final long serialVersionUID = 1L;

    public DiskFullException(String message) {
        super(message);
    }
}
