package io.querysmith.gateway.key;

import io.quarkus.vertx.http.runtime.filters.Filters;
import io.querysmith.contracts.json.Json;
import io.querysmith.gateway.http.ErrorAnswers;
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

    private final ApiKeys keys;

    KeyCheck(ApiKeys keys) {
        this.keys = keys;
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
        exchange.vertx()
                .executeBlocking(() -> keys.accepts(bearer.group(1)), false)
                .onComplete(accepted -> {
                    if (accepted.failed()) {
                        refuse(
                                exchange,
                                503,
                                "unavailable",
                                "The key cannot be checked, as the database is unavailable. Try again shortly.");
                    } else if (accepted.result()) {
                        exchange.next();
                    } else {
                        unauthorized(exchange, "The API key is unknown or revoked.");
                    }
                });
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
