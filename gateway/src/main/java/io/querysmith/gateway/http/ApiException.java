package io.querysmith.gateway.http;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.api.ApiError;
import org.jspecify.annotations.Nullable;

/** A refusal with its own status. Bad input that names no field is an {@link InvalidInputException}. */
public class ApiException extends RuntimeException {
    public static final String UNSUPPORTED_OPERATION = "unsupported_operation";

    private static final long serialVersionUID = 1L;

    private final int status;
    private final String code;
    private final @Nullable String param;

    /** {@code param} names the field at fault, where there is one. */
    public ApiException(int status, String code, @Nullable String param, String message) {
        super(message);
        this.status = status;
        this.code = code;
        this.param = param;
    }

    private ApiException(int status, String code, String message) {
        this(status, code, null, message);
    }

    public static ApiException invalid(String param, String message) {
        return new ApiException(400, ErrorAnswers.INVALID_INPUT, param, message);
    }

    public static ApiException notFound(String message) {
        return new ApiException(404, "not_found", message);
    }

    /** With the code that OpenAI's clients know for a model. */
    public static ApiException noSuchModel(String message) {
        return new ApiException(404, "model_not_found", "model", message);
    }

    public static ApiException conflict(String message) {
        return new ApiException(409, "conflict", message);
    }

    /** What was asked for is not possible in the state that its subject is in. */
    public static ApiException untimely(String message) {
        return new ApiException(400, UNSUPPORTED_OPERATION, message);
    }

    public static ApiException unsupported(String param) {
        return new ApiException(
                400, "unsupported_parameter", param, "'%s' is not supported here. Leave it out.".formatted(param));
    }

    public static ApiException tooLarge(@Nullable String param, String message) {
        return new ApiException(413, "too_large", param, message);
    }

    /** Passes on another service's refusal. */
    public static ApiException of(int status, ApiError refusal) {
        ApiError.Detail error = refusal.error();
        return new ApiException(status, error.code(), error.param(), error.message());
    }

    public static ApiException throttled(String message) {
        return new ApiException(429, "rate_limit_exceeded", message);
    }

    public static ApiException unavailable(String message) {
        return new ApiException(503, "unavailable", message);
    }

    public int status() {
        return status;
    }

    /** Whether the same request may succeed later. */
    public boolean isPassing() {
        return status == 429 || status == 503;
    }

    public String code() {
        return code;
    }

    public @Nullable String param() {
        return param;
    }
}
