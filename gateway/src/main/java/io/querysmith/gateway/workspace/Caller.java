package io.querysmith.gateway.workspace;

import io.vertx.ext.web.RoutingContext;
import java.util.Objects;

/**
 * Whom a request's key stands for.
 *
 * @param isOperator whether it is the bootstrap key, which alone manages workspaces
 */
public record Caller(String workspace, boolean isOperator) {
    private static final String KEY = Caller.class.getName();

    public void attachTo(RoutingContext exchange) {
        exchange.put(KEY, this);
    }

    static Caller of(RoutingContext exchange) {
        return Objects.requireNonNull(exchange.get(KEY), "The request's key has not been checked");
    }
}
