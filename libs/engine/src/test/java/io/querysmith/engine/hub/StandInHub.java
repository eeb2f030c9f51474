package io.querysmith.engine.hub;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.codec.digest.DigestUtils;

/** Serves one model on loopback as the hub does: small files itself, and weights by a redirect to another server. */
final class StandInHub implements AutoCloseable {
    static final String MODEL = "team/tiny";
    static final String WEIGHTS = "model.safetensors";
    static final String COMMIT = "c".repeat(40);

    record Request(String method, String path, String range, String authorization) {}

    final Map<String, String> files = new ConcurrentHashMap<>(Map.of(
            "config.json",
            """
            {"model_type": "gpt2", "n_embd": 8, "n_layer": 1, "n_head": 1, "n_positions": 8, "vocab_size": 8,
             "eos_token_id": 0, "layer_norm_epsilon": 1e-5, "activation_function": "gelu_new"}""",
            "tokenizer.json",
            "{}",
            WEIGHTS,
            IntStream.range(0, 2000).mapToObj(Integer::toString).collect(Collectors.joining())));
    final List<Request> hubRequests = new CopyOnWriteArrayList<>();
    final List<Request> storageRequests = new CopyOnWriteArrayList<>();
    volatile int bytesPerConnection = Integer.MAX_VALUE;
    volatile boolean honoursRanges = true;
    volatile boolean corrupts;

    private final HttpServer hub = listen();
    private final HttpServer storage = listen();

    StandInHub() {
        hub.createContext("/", this::answerAsHub);
        storage.createContext("/", this::answerAsStorage);
    }

    URI endpoint() {
        return address(hub);
    }

    private void answerAsHub(HttpExchange exchange) throws IOException {
        String path = note(exchange, hubRequests).path();
        String name = path.replaceFirst(".*/resolve/[^/]+/", "");
        String content = files.get(name);
        exchange.getResponseHeaders().set("X-Repo-Commit", COMMIT);
        if (!path.startsWith("/" + MODEL + "/resolve/")) {
            send(exchange, 401, "");
        } else if (content == null) {
            send(exchange, 404, "");
        } else if (name.equals(WEIGHTS)) {
            exchange.getResponseHeaders().set("X-Linked-Etag", '"' + DigestUtils.sha256Hex(content) + '"');
            exchange.getResponseHeaders().set("X-Linked-Size", "" + content.length());
            exchange.getResponseHeaders().set("Location", address(storage) + "/weights");
            send(exchange, 302, "");
        } else {
            exchange.getResponseHeaders()
                    .set("ETag", '"' + DigestUtils.sha1Hex("blob " + content.length() + "\0" + content) + '"');
            send(exchange, 200, content);
        }
    }

    private void answerAsStorage(HttpExchange exchange) throws IOException {
        String range = note(exchange, storageRequests).range();
        int offset = range != null && honoursRanges ? Integer.parseInt(range.replaceAll("\\D", "")) : 0;
        String content = corrupts ? files.get(WEIGHTS).replace('1', '2') : files.get(WEIGHTS);
        exchange.getResponseHeaders().set("ETag", "\"the-storage-servers-own\"");
        send(exchange, offset > 0 ? 206 : 200, content.substring(offset));
    }

    private void send(HttpExchange exchange, int status, String content) throws IOException {
        try (exchange) {
            if (exchange.getRequestMethod().equals("HEAD")) {
                exchange.getResponseHeaders().set("Content-Length", "" + content.length());
                exchange.sendResponseHeaders(status, -1);
            } else {
                exchange.sendResponseHeaders(status, content.length());
                exchange.getResponseBody()
                        .write(
                                content.getBytes(StandardCharsets.UTF_8),
                                0,
                                Math.min(content.length(), bytesPerConnection));
                exchange.getResponseBody().flush();
            }
        }
    }

    private static Request note(HttpExchange exchange, List<Request> log) {
        var headers = exchange.getRequestHeaders();
        var request = new Request(
                exchange.getRequestMethod(),
                exchange.getRequestURI().getPath(),
                headers.getFirst("Range"),
                headers.getFirst("Authorization"));
        log.add(request);
        return request;
    }

    private static HttpServer listen() {
        try {
            HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
            server.start();
            return server;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static URI address(HttpServer server) {
        return URI.create("http://127.0.0.1:" + server.getAddress().getPort());
    }

    @Override
    public void close() {
        hub.stop(0);
        storage.stop(0);
    }
}
