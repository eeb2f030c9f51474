package io.querysmith.engine;

/** A model or adapter cannot be used as given. The message names the cause and the remedy; retrying will not help. */
public final class ModelException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public ModelException(String message) {
        super(message);
    }

    public ModelException(String message, Throwable cause) {
        super(message, cause);
    }

    /** A setting that would load, and then compute something other than transformers does. */
    public static ModelException unsupported(String setting) {
        return new ModelException(
                "A model with %s in its config.json is not supported. Use one with its family's standard settings."
                        .formatted(setting));
    }
}
