package io.querysmith.engine.chat;

/** A conversation has an option that the model's template would ignore. */
public final class UnusableOptionException extends ChatTemplateException {
    private static final long serialVersionUID = 1L;

    UnusableOptionException(String problem) {
        super(problem);
    }
}
