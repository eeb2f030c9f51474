package io.querysmith.gateway.modelstudio;

import io.querysmith.contracts.api.ApiError;
import io.querysmith.gateway.http.ApiException;

/** The body of a failure. */
record FlatError(String requestId, String code, String message) {

    /** The clients choose their exception by the code. One that is spelt as Model Studio's are is kept. */
    static FlatError of(String requestId, int status, ApiError.Detail error) {
        if (Character.isUpperCase(error.code().charAt(0))) {
            return new FlatError(requestId, error.code(), error.message());
        }
        String code = error.code().equals(ApiException.UNSUPPORTED_OPERATION) ? "UnsupportedOperation" : codeOf(status);
        return new FlatError(requestId, code, error.message());
    }

    private static String codeOf(int status) {
        return switch (status) {
            case 401 -> "InvalidApiKey";
            case 403 -> "AccessDenied";
            case 404 -> "NotFound";
            case 409 -> "Conflict";
            case 429 -> "Throttling";
            case 503 -> "ServiceUnavailable";
            default -> status < 500 ? "InvalidParameter" : "InternalError";
        };
    }
}
