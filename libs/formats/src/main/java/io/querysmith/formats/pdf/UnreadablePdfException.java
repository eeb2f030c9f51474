package io.querysmith.formats.pdf;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A PDF cannot be used. The message says why, and goes after its name. */
public class UnreadablePdfException extends IOException {
    private static final long serialVersionUID = 1L;

    UnreadablePdfException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
