package io.querysmith.gateway.http;

import io.quarkus.arc.All;
import io.querysmith.contracts.api.ApiError;
import io.querysmith.contracts.json.Json;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.Optional;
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
        ApiError error = ErrorAnswers.body(status, code, message, null);
        Optional<ErrorDialect> dialect = dialectOf(exchange);
        Object body = dialect.map(own -> own.body(status, error.error())).orElse(error);
        exchange.response()
                .setStatusCode(status)
                .putHeader("Content-Type", dialect.map(ErrorDialect::mediaType).orElse(MediaType.APPLICATION_JSON))
                .end(body instanceof String text ? text : Json.write(body));
    }

    @ServerResponseFilter
    void translate(ContainerResponseContext response, RoutingContext exchange) {
        if (response.getEntity() instanceof ApiError error) {
            dialectOf(exchange)
                    .ifPresent(dialect -> response.setEntity(
                            dialect.body(response.getStatus(), error.error()),
                            response.getEntityAnnotations(),
                            MediaType.valueOf(dialect.mediaType())));
        }
    }

    private Optional<ErrorDialect> dialectOf(RoutingContext exchange) {
        return dialects.stream()
                .filter(dialect -> dialect.covers(exchange.normalizedPath()))
                .findFirst();
    }
}
