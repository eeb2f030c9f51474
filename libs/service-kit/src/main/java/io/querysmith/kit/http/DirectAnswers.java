package io.querysmith.kit.http;

import io.vertx.core.http.HttpServerResponse;

/** For routes that write to the connection themselves. */
public final class DirectAnswers {
    private DirectAnswers() {}

    /**
     * Lets {@code writing} write, and ends the answer. A failure after the first byte can have no status of its own,
     * so it breaks the connection off.
     */
    public static void write(HttpServerResponse response, Runnable writing) {
        try {
            writing.run();
            end(response, "");
        } catch (RuntimeException fault) {
            if (!response.headWritten() && !response.closed()) {
                throw fault;
            }
            response.reset();
        }
    }

    /** Sends a server-sent event. The first opens the stream. */
    public static void sendEvent(HttpServerResponse response, String data) {
        if (!response.headWritten()) {
            response.setChunked(true)
                    .putHeader("Content-Type", "text/event-stream;charset=UTF-8")
                    .putHeader("Cache-Control", "no-cache");
        }
        response.write("data: " + data + "\n\n");
    }

    /** Waits until the answer has left: once a route returns, RESTEasy edits the headers of one that still waits. */
    public static void end(HttpServerResponse response, String rest) {
        response.end(rest)
                .otherwiseEmpty()
                .toCompletionStage()
                .toCompletableFuture()
                .join();
    }
}
