package io.querysmith.gateway.http;

import io.querysmith.contracts.api.ApiError;
import jakarta.ws.rs.core.MediaType;

/** A vendor's own error body, or the console's page. Every bean of this type is asked; a path that none covers gets OpenAI's. */
public interface ErrorDialect {

    boolean covers(String path);

    /** Is written as JSON, unless it is text already. */
    Object body(int status, ApiError.Detail error);

    default String mediaType() {
        return MediaType.APPLICATION_JSON;
    }
}
