package io.querysmith.gateway.modelstudio;

import io.querysmith.contracts.api.ApiError;
import io.querysmith.gateway.http.ErrorDialect;
import jakarta.inject.Singleton;

/** Gives every failure below {@link ModelStudio#ROOT} a {@link FlatError}, whatever has raised it. */
@Singleton
final class FlatErrors implements ErrorDialect {

    @Override
    public boolean covers(String path) {
        return ModelStudio.covers(path);
    }

    @Override
    public FlatError body(int status, ApiError.Detail error) {
        return FlatError.of(ModelStudio.newRequestId(), status, error);
    }
}
