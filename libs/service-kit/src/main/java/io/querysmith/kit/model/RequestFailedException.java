package io.querysmith.kit.model;

/** A working server gave nothing usable for one request. That costs its question, and not the run. */
public class RequestFailedException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public RequestFailedException(String message) {
        super(message);
    }

    /** The prompt does not fit the model's context. */
    public static final class PromptTooLong extends RequestFailedException {
        private static final long serialVersionUID = 1L;

        public PromptTooLong(String message) {
            super(message);
        }
    }

    /** The question's time ran out. */
    public static final class TimedOut extends RequestFailedException {
        private static final long serialVersionUID = 1L;

        public TimedOut() {
            super("The model ran out of time for this question.");
        }
    }
}
