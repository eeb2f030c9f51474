package io.querysmith.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import io.quarkus.test.common.QuarkusTestResourceLifecycleManager;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.run.LiveQuestion;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Map;

/** Plays rollout-service on loopback, and keeps the last question that it was asked. */
public final class StandInRollouts implements QuarkusTestResourceLifecycleManager {
    private HttpServer server;
    private volatile LiveQuestion asked;
    private volatile HttpHandler answer;

    @Override
    public Map<String, String> start() {
        try {
            server = HttpServer.create(
                    new InetSocketAddress(InetAddress.ofLiteral("127.0.0.1"), 0), 0, "/v1/questions", this::handle);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.start();
        return Map.of(
                "QUERYSMITH_ROLLOUT_URL",
                "http://127.0.0.1:" + server.getAddress().getPort() + "/v1");
    }

    @Override
    public void inject(TestInjector injector) {
        injector.injectIntoFields(this, new TestInjector.MatchesType(StandInRollouts.class));
    }

    @Override
    public void stop() {
        server.stop(0);
    }

    LiveQuestion asked() {
        return asked;
    }

    void answer(int status, Object body) {
        answer = exchange -> {
            exchange.sendResponseHeaders(status, 0);
            exchange.getResponseBody().write(Json.write(body).getBytes(UTF_8));
        };
    }

    void hangUp() {
        answer = HttpExchange::close;
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            asked = Json.mapper().readValue(exchange.getRequestBody(), LiveQuestion.class);
            answer.handle(exchange);
        }
    }
}
