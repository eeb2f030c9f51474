package io.querysmith.formats.dataset;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import io.querysmith.contracts.json.Json;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;

/** Serves the data set {@code team/papers} on the loopback address, as the Hugging Face hub would. */
final class StandInHub implements AutoCloseable {
    static final String NAME = "team/papers";

    private static final String FILES = "/datasets/" + NAME + "/resolve/abc123/";

    /** The data set's files, by path. */
    final Map<String, byte[]> files = new ConcurrentHashMap<>();

    /** Each request's path, and then its token if it had one. */
    final List<String> requests = new CopyOnWriteArrayList<>();

    /** How many of the next requests fail. */
    final AtomicInteger faults = new AtomicInteger();

    private final HttpServer hub = start(this::answer);

    /** The hub sends downloads on to another server. */
    private final HttpServer storage = start(exchange ->
            send(exchange, files.get(exchange.getRequestURI().getPath().substring(1))));

    StandInHub() throws IOException {}

    URI endpoint() {
        return address(hub);
    }

    URI storage() {
        return address(storage);
    }

    @Override
    public void close() {
        hub.stop(0);
        storage.stop(0);
    }

    private void answer(HttpExchange exchange) throws IOException {
        String path = exchange.getRequestURI().getRawPath();
        if (faults.getAndDecrement() > 0) {
            exchange.sendResponseHeaders(503, -1);
        } else if (path.startsWith(FILES)) {
            exchange.getResponseHeaders().set("Location", storage() + "/" + path.substring(FILES.length()));
            exchange.sendResponseHeaders(302, -1);
        } else {
            var siblings = files.keySet().stream()
                    .map(file -> Map.of("rfilename", file))
                    .toList();
            String listing = Json.write(Map.of("sha", "abc123", "siblings", siblings));
            send(exchange, path.equals("/api/datasets/" + NAME) ? listing.getBytes(UTF_8) : null);
        }
    }

    private static void send(HttpExchange exchange, byte[] body) throws IOException {
        exchange.sendResponseHeaders(body == null ? 404 : 200, body == null ? -1 : body.length);
        if (body != null) {
            exchange.getResponseBody().write(body);
        }
    }

    private HttpServer start(HttpHandler handler) throws IOException {
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            try (exchange) {
                String token = exchange.getRequestHeaders().getFirst("Authorization");
                requests.add(exchange.getRequestURI().getPath() + (token == null ? "" : " " + token));
                handler.handle(exchange);
            }
        });
        server.start();
        return server;
    }

    private static URI address(HttpServer server) {
        return URI.create("http://127.0.0.1:" + server.getAddress().getPort());
    }
}
