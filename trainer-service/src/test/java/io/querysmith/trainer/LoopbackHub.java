package io.querysmith.trainer;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.quarkus.test.common.QuarkusTestResourceLifecycleManager;
import io.querysmith.testdata.TinyGpt2;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.util.Map;
import org.apache.commons.codec.digest.DigestUtils;

/** A hub on which every model of {@code tiny/} is {@link TinyGpt2}, those of {@code down/} fail, and no other exists. */
public final class LoopbackHub implements QuarkusTestResourceLifecycleManager {
    public static final String DEFAULT_MODEL = "tiny/default";

    public static final String CHAT_MODEL = "tiny/chat";

    private final Map<String, byte[]> wordFiles = TinyGpt2.files();
    private final Map<String, byte[]> chatFiles = TinyGpt2.chatFiles();
    private HttpServer server;

    @Override
    public Map<String, String> start() {
        try {
            server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0, "/", this::answer);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.start();
        return Map.of(
                "querysmith.trainer.hub.endpoint",
                "http://127.0.0.1:" + server.getAddress().getPort(),
                "querysmith.trainer.hub.token",
                "made-up",
                "querysmith.trainer.default-model",
                DEFAULT_MODEL,
                "querysmith.trainer.model-cache",
                "${querysmith.trainer.models-folder}/.cache");
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            String path = exchange.getRequestURI().getPath();
            if (!path.startsWith("/tiny/")) {
                exchange.sendResponseHeaders(path.startsWith("/down/") ? 503 : 404, -1);
                return;
            }
            Map<String, byte[]> files = path.startsWith("/" + CHAT_MODEL + "/") ? chatFiles : wordFiles;
            byte[] content = files.get(path.substring(path.lastIndexOf('/') + 1));
            if (content == null) {
                exchange.sendResponseHeaders(404, -1);
                return;
            }
            exchange.getResponseHeaders().set("X-Linked-Etag", DigestUtils.sha256Hex(content));
            exchange.getResponseHeaders().set("X-Linked-Size", "" + content.length);
            if (exchange.getRequestMethod().equals("HEAD")) {
                exchange.sendResponseHeaders(200, -1);
            } else {
                exchange.sendResponseHeaders(200, content.length);
                exchange.getResponseBody().write(content);
            }
        }
    }

    @Override
    public void stop() {
        server.stop(0);
    }
}
