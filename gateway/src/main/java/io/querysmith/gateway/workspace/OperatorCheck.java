package io.querysmith.gateway.workspace;

import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.ForbiddenException;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;

/** Enforces {@link OperatorOnly}, before anything is looked up, so that a refusal tells nothing. */
@Singleton
final class OperatorCheck {
    @OperatorOnly
    @ServerRequestFilter
    void check(RoutingContext exchange) {
        if (!Caller.of(exchange).isOperator()) {
            throw new ForbiddenException("Only the bootstrap key may use this route.");
        }
    }
}
