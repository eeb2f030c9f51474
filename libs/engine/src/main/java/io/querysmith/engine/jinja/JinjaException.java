package io.querysmith.engine.jinja;

/** A template is malformed, has refused its variables, or has gone beyond what templates may do. */
public final class JinjaException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    JinjaException(String message) {
        super(message);
    }

    static JinjaException unsupported(String what) {
        return new JinjaException(what + " is not supported");
    }
}
