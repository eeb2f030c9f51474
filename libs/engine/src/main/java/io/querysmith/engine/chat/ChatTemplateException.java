package io.querysmith.engine.chat;

import org.jspecify.annotations.Nullable;

/** A model's template cannot render a conversation, or cannot do what is asked of it. */
public sealed class ChatTemplateException extends IllegalArgumentException permits UnusableOptionException {
    private static final long serialVersionUID = 1L;

    /** {@code problem} completes a sentence about the template. */
    ChatTemplateException(String problem, @Nullable Throwable cause) {
        super("The model's chat template " + problem, cause);
    }

    ChatTemplateException(String problem) {
        this(problem, null);
    }
}
