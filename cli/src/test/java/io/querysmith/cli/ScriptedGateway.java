package io.querysmith.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.querysmith.contracts.api.ApiError;
import io.querysmith.contracts.json.Json;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;

/** A server on loopback that answers as a test tells it to, which a real gateway cannot be made to do on cue. */
final class ScriptedGateway implements AutoCloseable {

    static final String KEY = "qs_test";

    record Request(String route, String query, String lastEventId, String body) {}

    record Answer(int status, String body) {
        static Answer json(Object value) {
            return new Answer(200, Json.write(value));
        }

        static Answer error(int status, String message) {
            return new Answer(status, Json.write(new ApiError(new ApiError.Detail(message, "error", null, "code"))));
        }
    }

    private final List<Request> requests = new CopyOnWriteArrayList<>();
    private final Map<String, Function<Request, Answer>> routes = new ConcurrentHashMap<>();
    private final HttpServer server;

    ScriptedGateway(Cli client) throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.ofLiteral("127.0.0.1"), 0), 0, "/", this::handle);
        server.start();
        client.environment.put(
                "QUERYSMITH_URL", "http://127.0.0.1:" + server.getAddress().getPort() + "/v1/");
        client.environment.put("QUERYSMITH_API_KEY", KEY);
    }

    void on(String route, Function<Request, Answer> handler) {
        routes.put(route, handler);
    }

    void answer(String route, Object value) {
        on(route, _ -> Answer.json(value));
    }

    List<Request> requests(String route) {
        return requests.stream()
                .filter(request -> request.route().equals(route))
                .toList();
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            Request request = new Request(
                    exchange.getRequestMethod() + " " + exchange.getRequestURI().getPath(),
                    exchange.getRequestURI().getQuery(),
                    exchange.getRequestHeaders().getFirst("Last-Event-ID"),
                    new String(exchange.getRequestBody().readAllBytes(), UTF_8));
            requests.add(request);
            Answer answer =
                    ("Bearer " + KEY).equals(exchange.getRequestHeaders().getFirst("Authorization"))
                            ? routes.getOrDefault(request.route(), _ -> Answer.error(404, "There is no such thing."))
                                    .apply(request)
                            : Answer.error(401, "Bad key.");
            exchange.sendResponseHeaders(answer.status(), 0);
            exchange.getResponseBody().write(answer.body().getBytes(UTF_8));
        }
    }
}
