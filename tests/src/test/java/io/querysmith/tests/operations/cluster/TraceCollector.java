package io.querysmith.tests.operations.cluster;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.opentelemetry.proto.collector.trace.v1.ExportTraceServiceRequest;
import io.opentelemetry.proto.trace.v1.ResourceSpans;
import io.querysmith.platform.process.Ports;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.Collections;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Stands in for an OpenTelemetry collector: takes OTLP over HTTP, and remembers which services each trace has met. */
public final class TraceCollector implements AutoCloseable {
    private final HttpServer server;
    private final Map<String, Set<String>> services = new ConcurrentHashMap<>();

    TraceCollector() throws IOException {
        server = HttpServer.create(new InetSocketAddress(Ports.HOST, 0), 0, "/v1/traces", this::receive);
        server.start();
    }

    public Map<String, Set<String>> servicesByTraceId() {
        return Collections.unmodifiableMap(services);
    }

    URI endpoint() {
        return URI.create("http://" + Ports.HOST + ":" + server.getAddress().getPort());
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void receive(HttpExchange exchange) throws IOException {
        try (exchange) {
            ExportTraceServiceRequest.parseFrom(exchange.getRequestBody())
                    .getResourceSpansList()
                    .forEach(this::remember);
            exchange.getResponseHeaders().set("Content-Type", "application/x-protobuf");
            exchange.sendResponseHeaders(200, -1);
        }
    }

    private void remember(ResourceSpans spans) {
        String service = spans.getResource().getAttributesList().stream()
                .filter(attribute -> attribute.getKey().equals("service.name"))
                .findAny()
                .orElseThrow()
                .getValue()
                .getStringValue();
        spans.getScopeSpansList().stream()
                .flatMap(scope -> scope.getSpansList().stream())
                .map(span -> HexFormat.of().formatHex(span.getTraceId().toByteArray()))
                .forEach(trace -> services.computeIfAbsent(trace, _ -> ConcurrentHashMap.newKeySet())
                        .add(service));
    }
}
