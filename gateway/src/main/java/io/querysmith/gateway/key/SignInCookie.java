package io.querysmith.gateway.key;

import io.querysmith.contracts.Ids;
import io.vertx.core.http.Cookie;
import io.vertx.core.http.CookieSameSite;
import io.vertx.ext.web.RoutingContext;
import java.util.Optional;

/** Where a browser keeps its token. */
public final class SignInCookie {
    private SignInCookie() {}

    public static Optional<String> tokenIn(RoutingContext exchange) {
        return Optional.ofNullable(exchange.request().getCookie(nameFor(exchange)))
                .map(Cookie::getValue);
    }

    public static void set(RoutingContext exchange, String token) {
        exchange.response().addCookie(cookie(exchange, token).setMaxAge(SignIns.LIFETIME.toSeconds()));
    }

    public static void clear(RoutingContext exchange) {
        exchange.response().addCookie(cookie(exchange, "").setMaxAge(0));
    }

    /** What a request that changes anything must repeat. Another site can have the cookie sent, but cannot read it. */
    public static String csrfTokenOf(String token) {
        return Ids.derive("csrf", token);
    }

    private static Cookie cookie(RoutingContext exchange, String value) {
        boolean encrypted =
                exchange.request().isSSL() || "https".equals(exchange.request().getHeader("X-Forwarded-Proto"));
        return Cookie.cookie(nameFor(exchange), value)
                .setPath(SignInCheck.ROOT)
                .setHttpOnly(true)
                .setSecure(encrypted)
                .setSameSite(CookieSameSite.LAX);
    }

    /** Cookies know no ports, and two homes may run side by side on one host. */
    private static String nameFor(RoutingContext exchange) {
        var authority = exchange.request().authority();
        return "querysmith" + (authority == null || authority.port() < 0 ? "" : "-" + authority.port());
    }
}
