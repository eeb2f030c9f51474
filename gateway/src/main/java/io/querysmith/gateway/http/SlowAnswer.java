package io.querysmith.gateway.http;

import io.querysmith.contracts.json.Json;
import io.querysmith.kit.http.DirectAnswers;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.core.MediaType;
import java.time.Duration;
import java.util.function.Supplier;

/** A JSON answer that may take longer than a client or a proxy waits in silence. Spaces go out ahead of it. */
public final class SlowAnswer {
    private static final Duration LONGEST_SILENCE = Duration.ofSeconds(30);

    private final HttpServerResponse response;
    private boolean waiting = true;

    private SlowAnswer(HttpServerResponse response) {
        this.response = response;
    }

    public static void send(RoutingContext exchange, Supplier<?> work) {
        send(exchange, LONGEST_SILENCE, work);
    }

    static void send(RoutingContext exchange, Duration longestSilence, Supplier<?> work) {
        var answer = new SlowAnswer(exchange.response());
        DirectAnswers.write(exchange.response(), () -> {
            long timer = exchange.vertx().setPeriodic(longestSilence.toMillis(), _ -> answer.keepAlive());
            Object body;
            try {
                body = work.get();
            } finally {
                exchange.vertx().cancelTimer(timer);
                answer.stopWaiting();
            }
            answer.write(Json.write(body));
        });
    }

    private synchronized void keepAlive() {
        if (waiting) {
            write(" ");
        }
    }

    private synchronized void stopWaiting() {
        waiting = false;
    }

    private void write(String text) {
        DirectAnswers.inChunks(response, MediaType.APPLICATION_JSON).write(text);
    }
}
