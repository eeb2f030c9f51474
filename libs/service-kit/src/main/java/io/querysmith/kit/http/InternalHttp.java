package io.querysmith.kit.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.vertx.http.runtime.filters.Filters;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.api.ApiError;
import io.querysmith.contracts.api.ApiKey;
import io.querysmith.contracts.json.Json;
import io.querysmith.kit.trace.Trace;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.net.URI;
import java.net.http.HttpRequest;
import java.security.MessageDigest;
import java.util.Optional;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Both ends of a call between two services: the shared secret is added to it, and asked of it. */
@Singleton
public final class InternalHttp {
    private static final Logger LOG = Logger.getLogger(InternalHttp.class);
    private static final int SHORTEST_SECRET = 24;

    /** Before any other check. */
    private static final int PRIORITY = 200;

    private final InternalConfig config;

    InternalHttp(InternalConfig config) {
        this.config = config;
    }

    public Optional<String> secret() {
        return config.secret();
    }

    /** Whether the secret is asked for there, so that no other check need be. */
    public boolean guards(String path) {
        return config.secret().isPresent() && config.paths().matcher(path).matches();
    }

    /** Only for the platform's own services. */
    public HttpRequest.Builder requestTo(URI route) {
        HttpRequest.Builder request = HttpRequest.newBuilder(route);
        config.secret().ifPresent(secret -> request.header("Authorization", "Bearer " + secret));
        return Trace.carriedBy(request);
    }

    void register(@Observes Filters filters) {
        if (config.secret().isEmpty()) {
            LOG.warn("QUERYSMITH_INTERNAL_SECRET is not set, so the services take calls from anyone who reaches them");
        } else if (config.secret().get().length() < SHORTEST_SECRET
                || !ApiKey.isWellFormed(config.secret().get())) {
            throw new InvalidInputException("QUERYSMITH_INTERNAL_SECRET must have at least " + SHORTEST_SECRET
                    + " characters, and no space or line break.");
        }
        filters.register(this::check, PRIORITY);
    }

    private void check(RoutingContext exchange) {
        if (!guards(exchange.normalizedPath()) || isSecret(exchange.request().getHeader("Authorization"))) {
            exchange.next();
            return;
        }
        var refusal = new ApiError.Detail(
                "The call lacks QUERYSMITH_INTERNAL_SECRET, which must be the same for every service.",
                "server_error",
                null,
                "invalid_internal_secret");
        exchange.response()
                .setStatusCode(401)
                .putHeader("WWW-Authenticate", "Bearer")
                .putHeader("Content-Type", "application/json")
                .end(Json.write(new ApiError(refusal)));
    }

    private boolean isSecret(@Nullable String authorization) {
        return authorization != null
                && MessageDigest.isEqual(
                        authorization.getBytes(UTF_8),
                        ("Bearer " + config.secret().orElseThrow()).getBytes(UTF_8));
    }
}
