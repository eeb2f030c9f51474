package io.querysmith.gateway.key;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.querysmith.gateway.http.Refusals;
import io.querysmith.gateway.workspace.Caller;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.net.URLEncoder;
import java.security.MessageDigest;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

/** Guards the console. Its cookie opens no route of the API, so those need no defence against other sites. */
@Singleton
public final class SignInCheck {
    public static final String ROOT = "/console";
    public static final String SIGN_IN = ROOT + "/sign-in";

    private static final Pattern OPEN = Pattern.compile(ROOT + "/(sign-in|enter|assets/[\\w.-]+)");

    private static final Map<String, String> HEADERS = Map.of(
            "Content-Security-Policy",
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
                    + " form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
            "X-Content-Type-Options",
            "nosniff",
            "Referrer-Policy",
            "same-origin",
            "Cache-Control",
            "no-store");

    private final SignIns signIns;
    private final Refusals refusals;

    SignInCheck(SignIns signIns, Refusals refusals) {
        this.signIns = signIns;
        this.refusals = refusals;
    }

    public static boolean covers(String path) {
        return path.equals("/") || path.equals(ROOT) || path.startsWith(ROOT + "/");
    }

    void check(RoutingContext exchange) {
        HEADERS.forEach(exchange.response()::putHeader);
        if (exchange.normalizedPath().equals("/")) {
            exchange.request().resume();
            exchange.redirect(ROOT);
        } else if (!onlyReads(exchange) && isFromAnotherSite(exchange.request())) {
            refusals.send(exchange, 403, "forbidden", "The request came from another site, and was not carried out.");
        } else if (OPEN.matcher(exchange.normalizedPath()).matches()) {
            exchange.next();
        } else {
            SignInCookie.tokenIn(exchange)
                    .ifPresentOrElse(token -> lookUp(exchange, token), () -> askToSignIn(exchange));
        }
    }

    private void lookUp(RoutingContext exchange, String token) {
        exchange.vertx()
                .executeBlocking(() -> signIns.callerOf(token), false)
                .onSuccess(found ->
                        found.ifPresentOrElse(caller -> admit(exchange, caller, token), () -> askToSignIn(exchange)))
                .onFailure(_ ->
                        refusals.send(exchange, 503, "unavailable", "The database is unavailable. Try again shortly."));
    }

    private void admit(RoutingContext exchange, Caller caller, String token) {
        byte[] given = Objects.toString(exchange.request().getHeader("X-CSRF-Token"), "")
                .getBytes(UTF_8);
        if (onlyReads(exchange)
                || MessageDigest.isEqual(given, SignInCookie.csrfTokenOf(token).getBytes(UTF_8))) {
            caller.attachTo(exchange);
            exchange.next();
        } else {
            refusals.send(
                    exchange, 403, "forbidden", "The page is out of date. Load it again, and repeat what you did.");
        }
    }

    /** htmx would follow a redirect, and put the form into the middle of its page. */
    private void askToSignIn(RoutingContext exchange) {
        if (onlyReads(exchange) && exchange.request().getHeader("HX-Request") == null) {
            exchange.redirect(
                    SIGN_IN + "?next=" + URLEncoder.encode(exchange.request().uri(), UTF_8));
        } else {
            exchange.response().putHeader("HX-Redirect", SIGN_IN);
            refusals.send(exchange, 401, "signed_out", "You are signed out. Sign in again.");
        }
    }

    private static boolean onlyReads(RoutingContext exchange) {
        return Set.of("GET", "HEAD").contains(exchange.request().method().name());
    }

    /** This also guards signing in, which has no token yet. Browsers send the first header to secure addresses only. */
    private static boolean isFromAnotherSite(HttpServerRequest request) {
        String site = request.getHeader("Sec-Fetch-Site");
        if (site != null) {
            return !site.equals("same-origin") && !site.equals("none");
        }
        String origin = request.getHeader("Origin");
        return origin != null && !origin.endsWith("://" + request.authority());
    }
}
