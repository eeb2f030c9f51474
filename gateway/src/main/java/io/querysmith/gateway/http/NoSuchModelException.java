package io.querysmith.gateway.http;

/** A 404 with the code that OpenAI's clients know for a model. */
public class NoSuchModelException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public NoSuchModelException(String message) {
        super(message);
    }
}
