package io.querysmith.gateway.http;

import io.quarkus.arc.All;
import io.querysmith.contracts.api.ApiError;
import io.querysmith.contracts.json.Json;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import org.jboss.resteasy.reactive.server.ServerResponseFilter;

/** Puts every failure in the shape of its path's {@link ErrorDialect}. */
@Singleton
public final class Refusals {

    private final List<ErrorDialect> dialects;

    Refusals(@All List<ErrorDialect> dialects) {
        this.dialects = dialects;
    }

    /** For the checks in front of routing, where no exception is mapped. */
    public void send(RoutingContext exchange, int status, String code, String message) {
        // An upload must be let through, or its sender never gets to read the answer.
        exchange.request().resume();
        exchange.response()
                .setStatusCode(status)
                .putHeader("Content-Type", MediaType.APPLICATION_JSON)
                .end(Json.write(bodyFor(exchange, status, ErrorAnswers.body(status, code, message, null))));
    }

    @ServerResponseFilter
    void translate(ContainerResponseContext response, RoutingContext exchange) {
        if (response.getEntity() instanceof ApiError error) {
            response.setEntity(bodyFor(exchange, response.getStatus(), error));
        }
    }

    private Object bodyFor(RoutingContext exchange, int status, ApiError error) {
        return dialects.stream()
                .filter(dialect -> dialect.covers(exchange.normalizedPath()))
                .findFirst()
                .map(dialect -> dialect.body(status, error.error()))
                .orElse(error);
    }
}
