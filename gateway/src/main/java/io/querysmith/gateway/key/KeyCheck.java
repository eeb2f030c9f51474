package io.querysmith.gateway.key;

import io.quarkus.vertx.http.runtime.filters.Filters;
import io.querysmith.gateway.http.Refusals;
import io.querysmith.gateway.link.SignedLinks;
import io.querysmith.gateway.workspace.Caller;
import io.querysmith.kit.http.InternalHttp;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Asks for a key, a signed link or a sign-in on every route but health and metrics.
 * It sits in front of routing, so a new route cannot forget it. */
@Singleton
final class KeyCheck {
    private static final Pattern HEALTH = Pattern.compile("/q/health(/(live|ready|started))?");
    private static final Pattern BEARER = Pattern.compile("Bearer +(\\S+)", Pattern.CASE_INSENSITIVE);
    private static final String MOONDREAM_HEADER = "X-Moondream-Auth";
    private static final int PRIORITY = 100;

    private final Callers callers;
    private final SignedLinks links;
    private final Refusals refusals;
    private final InternalHttp internal;
    private final SignInCheck console;

    KeyCheck(Callers callers, SignedLinks links, Refusals refusals, InternalHttp internal, SignInCheck console) {
        this.console = console;
        this.internal = internal;
        this.callers = callers;
        this.links = links;
        this.refusals = refusals;
    }

    void register(@Observes Filters filters) {
        filters.register(this::check, PRIORITY);
    }

    private void check(RoutingContext exchange) {
        if (HEALTH.matcher(exchange.normalizedPath()).matches() || internal.guards(exchange.normalizedPath())) {
            exchange.next();
        } else if (exchange.normalizedPath().startsWith(SignedLinks.PREFIX)) {
            checkLink(exchange);
        } else if (SignInCheck.covers(exchange.normalizedPath())) {
            console.check(exchange);
        } else {
            checkKey(exchange);
        }
    }

    private void checkLink(RoutingContext exchange) {
        links.verify(exchange.normalizedPath(), exchange.queryParams())
                .ifPresentOrElse(
                        workspace -> admit(exchange, new Caller(workspace, false)),
                        () -> refusals.send(exchange, 403, "invalid_link", "The link was altered, or has expired."));
    }

    private void checkKey(RoutingContext exchange) {
        secretOf(exchange.request())
                .ifPresentOrElse(
                        secret -> callers.recall(secret)
                                .ifPresentOrElse(caller -> admit(exchange, caller), () -> lookUp(exchange, secret)),
                        () -> unauthorized(exchange, "Send an API key in the header 'Authorization: Bearer KEY'."));
    }

    static Optional<String> secretOf(HttpServerRequest request) {
        Matcher bearer = BEARER.matcher(Objects.toString(request.getHeader("Authorization"), ""));
        return bearer.matches()
                ? Optional.of(bearer.group(1))
                : Optional.ofNullable(request.getHeader(MOONDREAM_HEADER));
    }

    private void lookUp(RoutingContext exchange, String secret) {
        exchange.vertx()
                .executeBlocking(() -> callers.find(secret), false)
                .onSuccess(found -> found.ifPresentOrElse(
                        caller -> admit(exchange, caller),
                        () -> unauthorized(exchange, "The API key is unknown or revoked.")))
                .onFailure(_ -> refusals.send(
                        exchange,
                        503,
                        "unavailable",
                        "The key cannot be checked, as the database is unavailable. Try again shortly."));
    }

    private static void admit(RoutingContext exchange, Caller caller) {
        caller.attachTo(exchange);
        exchange.next();
    }

    private void unauthorized(RoutingContext exchange, String message) {
        exchange.response().putHeader("WWW-Authenticate", "Bearer");
        refusals.send(exchange, 401, "invalid_api_key", message);
    }
}
