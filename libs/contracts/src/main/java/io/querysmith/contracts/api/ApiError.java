package io.querysmith.contracts.api;

import org.jspecify.annotations.Nullable;

/** The body of every error answer, in OpenAI's shape. */
public record ApiError(Detail error) {

    /** {@code param} names the field at fault, where there is one. */
    public record Detail(
            String message, String type, @Nullable String param, String code) {}
}
