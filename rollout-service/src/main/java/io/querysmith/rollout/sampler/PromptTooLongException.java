package io.querysmith.rollout.sampler;

/** A prompt does not fit the model's context. That costs its question, and not the run. */
public class PromptTooLongException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public PromptTooLongException(String message) {
        super(message);
    }
}
