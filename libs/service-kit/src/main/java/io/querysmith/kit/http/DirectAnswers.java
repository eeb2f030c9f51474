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
        asEventStream(response).write("data: " + data + "\n\n");
    }

    public static HttpServerResponse asEventStream(HttpServerResponse response) {
        return response.headWritten()
                ? response
                : inChunks(response, "text/event-stream;charset=UTF-8").putHeader("Cache-Control", "no-cache");
    }

    /** Readies the answer for its next piece. Its headers leave with the first. */
    public static HttpServerResponse inChunks(HttpServerResponse response, String type) {
        return response.headWritten() ? response : response.setChunked(true).putHeader("Content-Type", type);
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
