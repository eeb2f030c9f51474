package io.querysmith.gateway.modelstudio;

import io.querysmith.contracts.api.ApiError;

/** The body of a failure. */
record FlatError(String requestId, String code, String message) {

    /** The clients choose their exception by the code. One that is spelt as Model Studio's are is kept. */
    static FlatError of(String requestId, int status, ApiError.Detail error) {
        String code = Character.isUpperCase(error.code().charAt(0)) ? error.code() : codeOf(status);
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
