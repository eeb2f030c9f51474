package io.querysmith.kit.fault;

/** One try at another service failed in a way that a later try may not. */
public class Unavailable extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public Unavailable(String message) {
        super(message);
    }
}
