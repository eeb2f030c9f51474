package io.querysmith.trainer.openai;

import io.querysmith.engine.sampling.ContextLengthException;
import io.querysmith.kit.fault.Faults;
import org.jspecify.annotations.Nullable;

/** A request that is refused, with OpenAI's code for the reason and the field at fault. */
public final class BadRequest extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String code;
    private final @Nullable String param;

    public BadRequest(String code, @Nullable String param, String message) {
        super(message);
        this.code = code;
        this.param = param;
    }

    static BadRequest invalid(String param, String requirement) {
        return new BadRequest("invalid_value", param, "'%s' must be %s.".formatted(param, requirement));
    }

    static void require(boolean met, String param, String requirement) {
        if (!met) {
            throw invalid(param, requirement);
        }
    }

    /** The sampler has refused the prompt that {@code param} gave. */
    static BadRequest ofPrompt(String param, IllegalArgumentException refusal) {
        String code = refusal instanceof ContextLengthException ? "context_length_exceeded" : "invalid_value";
        return new BadRequest(code, param, Faults.describe(refusal));
    }

    String code() {
        return code;
    }

    @Nullable
    String param() {
        return param;
    }
}
