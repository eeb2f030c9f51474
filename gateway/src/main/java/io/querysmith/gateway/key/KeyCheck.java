package io.querysmith.gateway.key;

import io.quarkus.vertx.http.runtime.filters.Filters;
import io.querysmith.contracts.json.Json;
import io.querysmith.gateway.http.ErrorAnswers;
import io.querysmith.gateway.workspace.Caller;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.MediaType;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Asks for a key on every route but health. It sits in front of routing, so a new route cannot forget it. */
@Singleton
final class KeyCheck {
    private static final Pattern HEALTH = Pattern.compile("/q/health(/(live|ready|started))?");
    private static final Pattern BEARER = Pattern.compile("Bearer +(\\S+)", Pattern.CASE_INSENSITIVE);
    private static final int PRIORITY = 100;

    private final Callers callers;

    KeyCheck(Callers callers) {
        this.callers = callers;
    }

    void register(@Observes Filters filters) {
        filters.register(this::check, PRIORITY);
    }

    private void check(RoutingContext exchange) {
        if (HEALTH.matcher(exchange.normalizedPath()).matches()) {
            exchange.next();
            return;
        }
        Matcher bearer = BEARER.matcher(Objects.toString(exchange.request().getHeader("Authorization"), ""));
        if (!bearer.matches()) {
            unauthorized(exchange, "Send an API key in the header 'Authorization: Bearer KEY'.");
            return;
        }
        String secret = bearer.group(1);
        callers.recall(secret).ifPresentOrElse(caller -> admit(exchange, caller), () -> lookUp(exchange, secret));
    }

    private void lookUp(RoutingContext exchange, String secret) {
        exchange.vertx()
                .executeBlocking(() -> callers.find(secret), false)
                .onSuccess(found -> found.ifPresentOrElse(
                        caller -> admit(exchange, caller),
                        () -> unauthorized(exchange, "The API key is unknown or revoked.")))
                .onFailure(_ -> refuse(
                        exchange,
                        503,
                        "unavailable",
                        "The key cannot be checked, as the database is unavailable. Try again shortly."));
    }

    private static void admit(RoutingContext exchange, Caller caller) {
        caller.attachTo(exchange);
        exchange.next();
    }

    private static void unauthorized(RoutingContext exchange, String message) {
        exchange.response().putHeader("WWW-Authenticate", "Bearer");
        refuse(exchange, 401, "invalid_api_key", message);
    }

    private static void refuse(RoutingContext exchange, int status, String code, String message) {
        // An upload must be let through, or its sender never gets to read the answer.
        exchange.request().resume();
        exchange.response()
                .setStatusCode(status)
                .putHeader("Content-Type", MediaType.APPLICATION_JSON)
                .end(Json.write(ErrorAnswers.body(status, code, message, null)));
    }
}
