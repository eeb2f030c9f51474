package io.querysmith.gateway.http;

import io.querysmith.contracts.api.ApiError;

/** A vendor's own error body. Every bean of this type is asked; a path that none covers gets OpenAI's. */
public interface ErrorDialect {

    boolean covers(String path);

    Object body(int status, ApiError.Detail error);
}
