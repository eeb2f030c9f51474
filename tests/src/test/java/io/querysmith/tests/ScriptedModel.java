package io.querysmith.tests;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.querysmith.contracts.Ids;
import io.querysmith.contracts.chat.ToolCall;
import io.querysmith.contracts.json.Json;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executors;
import java.util.function.Function;

/** Stands in for an outside model server on loopback. It answers each turn of each question as a test has scripted. */
final class ScriptedModel implements AutoCloseable {
    final Queue<Request> requests = new ConcurrentLinkedQueue<>();

    private final HttpServer server;
    private final CompletableFuture<Void> closed = new CompletableFuture<>();
    private volatile Function<Request, Reply> script;

    ScriptedModel(Function<Request, Reply> script) throws IOException {
        this.script = script;
        server = HttpServer.create(
                new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0, "/v1/chat/completions", this::handle);
        server.setExecutor(Executors.newVirtualThreadPerTaskExecutor());
        server.start();
    }

    static Reply calls(ToolCall... calls) {
        return message(Map.of("content", "<think>why</think>", "tool_calls", List.of(calls)));
    }

    static Reply says(String text) {
        return message(Map.of("content", text));
    }

    static ToolCall call(String tool, String arguments) {
        return ToolCall.of(Ids.random("call"), tool, arguments);
    }

    static ToolCall search(String query) {
        return call("search_documents", Json.write(Map.of("query", query)));
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/v1";
    }

    void rewrite(Function<Request, Reply> newScript) {
        script = newScript;
    }

    /** Answers only when the server is closed. */
    Reply silence() {
        closed.join();
        return new Reply(503, "");
    }

    @Override
    public void close() {
        closed.complete(null);
        server.stop(0);
    }

    private static Reply message(Map<String, Object> message) {
        return new Reply(200, Json.write(Map.of("choices", List.of(Map.of("message", message)))));
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            var request = new Request(
                    exchange.getRequestHeaders().getFirst("Authorization"),
                    Json.mapper().readTree(exchange.getRequestBody()));
            requests.add(request);
            Reply reply = script.apply(request);
            exchange.sendResponseHeaders(reply.status(), 0);
            exchange.getResponseBody().write(reply.body().getBytes(UTF_8));
        }
    }

    record Request(String authorization, JsonNode body) {
        String question() {
            return body.at("/messages/1/content").asText();
        }

        /** From 0. */
        int turn() {
            return (int) body.get("messages")
                    .valueStream()
                    .filter(message -> message.get("role").asText().equals("assistant"))
                    .count();
        }
    }

    record Reply(int status, String body) {}
}
