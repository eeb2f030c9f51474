package io.querysmith.kit.trace;

import io.opentelemetry.api.trace.propagation.W3CTraceContextPropagator;
import io.opentelemetry.context.Context;
import io.opentelemetry.context.propagation.TextMapGetter;
import java.net.http.HttpRequest;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A place in a trace as W3C's {@code traceparent}, in which form it waits in a row or travels with a record. */
public final class Trace {
    public static final String HEADER = "traceparent";

    private static final TextMapGetter<String> READER = new TextMapGetter<>() {
        @Override
        public Iterable<String> keys(String traceparent) {
            return List.of(HEADER);
        }

        @Override
        public @Nullable String get(@Nullable String traceparent, String key) {
            return key.equals(HEADER) ? traceparent : null;
        }
    };

    private Trace() {}

    /** Null unless tracing is on and a span is under way. */
    public static @Nullable String current() {
        Map<String, String> headers = new HashMap<>();
        W3CTraceContextPropagator.getInstance()
                .inject(Context.current(), headers, (_, key, value) -> headers.put(key, value));
        return headers.get(HEADER);
    }

    public static HttpRequest.Builder carriedBy(HttpRequest.Builder request) {
        String traceparent = current();
        return traceparent == null ? request : request.setHeader(HEADER, traceparent);
    }

    /** What is missing or malformed starts a new trace. */
    static Context contextOf(@Nullable String traceparent) {
        return W3CTraceContextPropagator.getInstance().extract(Context.root(), traceparent, READER);
    }
}
