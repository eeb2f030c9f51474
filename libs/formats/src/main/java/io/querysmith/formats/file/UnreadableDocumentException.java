package io.querysmith.formats.file;

import io.querysmith.formats.text.InputLimits;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A document cannot be used. The message says why, and goes after its name. */
public class UnreadableDocumentException extends IOException {
    private static final long serialVersionUID = 1L;

    public UnreadableDocumentException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }

    public static UnreadableDocumentException tooManyPages() {
        return new UnreadableDocumentException(
                "has more than %d pages".formatted(InputLimits.PAGES_OF_A_DOCUMENT), null);
    }
}
