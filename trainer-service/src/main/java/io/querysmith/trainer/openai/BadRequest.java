package io.querysmith.trainer.openai;

import org.jspecify.annotations.Nullable;

/** A request that is refused, with OpenAI's code for the reason and the field at fault. */
final class BadRequest extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String code;
    private final @Nullable String param;

    BadRequest(String code, @Nullable String param, String message) {
        super(message);
        this.code = code;
        this.param = param;
    }

    static BadRequest invalid(String param, String requirement) {
        return new BadRequest("invalid_value", param, "'%s' must be %s.".formatted(param, requirement));
    }

    String code() {
        return code;
    }

    @Nullable
    String param() {
        return param;
    }
}
