package io.querysmith.gateway.http;

import io.quarkus.vertx.http.runtime.VertxHttpRecorder;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.regex.Pattern;

/** Bounds the bodies that are read into memory. Uploads go to disk, and have Quarkus's own, far higher limit. */
@Singleton
final class BodyLimits {
    private static final long MOST_MEGABYTES = 64;
    private static final long MOST_BYTES = MOST_MEGABYTES << 20;
    private static final Pattern UPLOADS = Pattern.compile("POST .*/files/?|PUT /v1/batch/.*");

    /** After the key's check. */
    private static final int PRIORITY = 50;

    private final Refusals refusals;

    BodyLimits(Refusals refusals) {
        this.refusals = refusals;
    }

    void register(@Observes Filters filters) {
        filters.register(this::check, PRIORITY);
    }

    private void check(RoutingContext exchange) {
        if (UPLOADS.matcher(exchange.request().method() + " " + exchange.normalizedPath())
                .matches()) {
            exchange.next();
            return;
        }
        String declared = exchange.request().getHeader("Content-Length");
        if (declared == null || Long.parseLong(declared) <= MOST_BYTES) {
            // A body that does not declare its length is counted as it is read.
            exchange.put(VertxHttpRecorder.MAX_REQUEST_SIZE_KEY, MOST_BYTES).next();
            return;
        }
        String message = "The body has %s bytes, and may have at most %d MB.".formatted(declared, MOST_MEGABYTES);
        refusals.send(exchange, 413, "too_large", message);
    }
}
