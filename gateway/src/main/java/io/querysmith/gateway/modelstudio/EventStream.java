package io.querysmith.gateway.modelstudio;

import io.querysmith.contracts.api.ApiError;
import io.querysmith.contracts.json.Json;
import io.querysmith.gateway.http.ErrorAnswers;
import io.querysmith.kit.http.DirectAnswers;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/**
 * Server-sent events as Model Studio's clients read them: with no space after a colon, and no closing event. The route
 * returns {@code void} and runs on a virtual thread.
 */
public final class EventStream {

    private final HttpServerResponse response;
    private final String requestId = ModelStudio.newRequestId();
    private int sent;

    private EventStream(HttpServerResponse response) {
        this.response = response;
    }

    /** The stream opens with its first event, so that a failure before that has a status of its own. */
    public static void serve(RoutingContext exchange, Consumer<EventStream> writing) {
        EventStream stream = new EventStream(exchange.response());
        try {
            writing.accept(stream);
        } catch (RuntimeException fault) {
            if (stream.isOpen() && !exchange.response().headWritten()) {
                throw fault;
            }
            stream.fail(fault);
        }
        DirectAnswers.end(stream.opened(), "");
    }

    public String requestId() {
        return requestId;
    }

    /** Each line of {@code data} becomes an event, since the clients do not join lines. */
    public void send(String data) {
        data.lines().forEach(line -> write("event:result\n:HTTP_STATUS/200", line));
    }

    /** Waits before the next look for news, and says whether anyone still listens. */
    public boolean pause(Duration time) {
        // A comment, since proxies and the clients give up on a connection that stays silent.
        opened().write(":\n\n");
        LockSupport.parkNanos(time.toNanos());
        return isOpen() && !Thread.currentThread().isInterrupted();
    }

    private boolean isOpen() {
        return !response.closed();
    }

    private void fail(RuntimeException fault) {
        Response refusal = new ErrorAnswers().answer(fault);
        FlatError error = FlatError.of(requestId, refusal.getStatus(), ((ApiError) refusal.getEntity()).error());
        write("event:error\nstatus:" + refusal.getStatus(), Json.write(error));
    }

    private void write(String kind, String data) {
        opened().write("id:" + ++sent + "\n" + kind + "\ndata:" + data + "\n\n");
    }

    private HttpServerResponse opened() {
        return DirectAnswers.asEventStream(response);
    }
}
