package io.querysmith.kit.trace;

import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.StatusCode;
import io.opentelemetry.api.trace.Tracer;
import io.querysmith.kit.fault.Faults;
import jakarta.inject.Singleton;
import org.jboss.logging.MDC;
import org.jspecify.annotations.Nullable;

/** Puts work that no request waits for into its run's trace, and the run's id into its log lines. */
@Singleton
public final class RunScopes {
    private static final String RUN_ID = "run_id";

    private final Tracer tracer;

    RunScopes(Tracer tracer) {
        this.tracer = tracer;
    }

    /** {@code runId} is null for work that belongs to no run. */
    public void inSpan(String name, @Nullable String runId, @Nullable String traceparent, Runnable work) {
        Span span = tracer.spanBuilder(name)
                .setSpanKind(SpanKind.CONSUMER)
                .setParent(Trace.contextOf(traceparent))
                .startSpan();
        try (var _ = span.makeCurrent()) {
            if (runId != null) {
                span.setAttribute("querysmith." + RUN_ID, runId);
            }
            loggingAs(runId, work);
        } catch (RuntimeException fault) {
            span.setStatus(StatusCode.ERROR, Faults.describe(fault));
            throw fault;
        } finally {
            span.end();
        }
    }

    /** Goes on from a span that may have ended, without starting another. */
    public static void resume(String runId, @Nullable String traceparent, Runnable work) {
        try (var _ = Trace.contextOf(traceparent).makeCurrent()) {
            loggingAs(runId, work);
        }
    }

    public static void loggingAs(@Nullable String runId, Runnable work) {
        if (runId == null || runId.equals(MDC.get(RUN_ID))) {
            work.run();
            return;
        }
        MDC.put(RUN_ID, runId);
        try {
            work.run();
        } finally {
            MDC.remove(RUN_ID);
        }
    }
}
