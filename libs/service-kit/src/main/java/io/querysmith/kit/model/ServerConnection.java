package io.querysmith.kit.model;

import com.fasterxml.jackson.core.JsonProcessingException;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.json.Json;
import io.querysmith.kit.fault.Faults;
import io.querysmith.kit.fault.Patience;
import io.querysmith.kit.fault.Unavailable;
import io.querysmith.kit.trace.Trace;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Posts to one model server, and tells its outages from its failures at a single request. */
public final class ServerConnection {
    private static final int MAX_QUOTED_LENGTH = 500;
    private static final int TRIES_BEFORE_BLAMING_THE_REQUEST = 4;

    /** OpenAI and trainer-service give a code; vLLM and llama.cpp only a sentence. */
    private static final Pattern TOO_LONG = Pattern.compile(
            "context_length_exceeded|maximum context length|maximum model length|context size|At most \\d+ image");

    private final HttpClient http;
    private final String baseUrl;
    private final Optional<String> apiKey;
    private final Duration timeout;
    private final String name;
    private final Patience patience;
    private final AtomicLong successes = new AtomicLong();
    private final AtomicLong successesAtLastBlame = new AtomicLong();

    public ServerConnection(HttpClient http, URI url, Optional<String> apiKey, Duration timeout, Duration outageLimit) {
        this.http = http;
        this.baseUrl = url.toString().replaceFirst("/+$", "");
        this.apiKey = apiKey;
        this.timeout = timeout;
        this.name = "The model server at " + url;
        this.patience = new Patience(name, outageLimit);
    }

    /** A client that any number of connections can share. */
    public static HttpClient newClient() {
        return HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .connectTimeout(Duration.ofSeconds(10))
                .executor(Executors.newVirtualThreadPerTaskExecutor())
                .build();
    }

    /** Silence beyond {@code timeLimit} is the question's loss. Without such a limit, silence is an outage. */
    public Answer post(String route, String json, @Nullable Duration timeLimit) {
        HttpRequest.Builder request = Trace.carriedBy(HttpRequest.newBuilder(URI.create(baseUrl + route)))
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(json));
        apiKey.ifPresent(key -> request.header("Authorization", "Bearer " + key));
        InternalErrors internalErrors = new InternalErrors();
        return patience.call(() -> {
            Instant start = Instant.now();
            HttpResponse<String> response = send(request.build(), timeLimit);
            if (response.statusCode() != 200) {
                throw refusal(response.statusCode(), response.body(), internalErrors);
            }
            successes.incrementAndGet();
            return new Answer(response.body(), Duration.between(start, Instant.now()));
        });
    }

    private HttpResponse<String> send(HttpRequest request, @Nullable Duration timeLimit) throws InterruptedException {
        // A request's own timeout ends with the headers, and would let a stalled body wait for ever.
        var response = http.sendAsync(request, HttpResponse.BodyHandlers.ofString());
        try {
            return response.get(Objects.requireNonNullElse(timeLimit, timeout).toMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException _) {
            response.cancel(true);
            throw timeLimit == null ? new Unavailable("it did not answer") : new RequestFailedException.TimedOut();
        } catch (ExecutionException e) {
            Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
            throw new Unavailable(cause instanceof ConnectException ? "nothing answers there" : Faults.describe(cause));
        }
    }

    private RuntimeException refusal(int status, String body, InternalErrors internalErrors) {
        String reason = "HTTP " + status + ": " + messageOf(body);
        if (body.contains("--enable-auto-tool-choice")) {
            // vLLM says 400, but every question would meet the same.
            return new InvalidInputException(
                    "vLLM cannot let the model choose a tool. Start it with --enable-auto-tool-choice and the model's --tool-call-parser, which for Qwen is hermes.");
        }
        return switch (status) {
            case 400, 413, 422 ->
                status == 413 || TOO_LONG.matcher(body).find()
                        ? new RequestFailedException.PromptTooLong(messageOf(body))
                        : new RequestFailedException("The model server answered " + reason);
            case 500 ->
                internalErrors.oneMoreBlamesTheRequest()
                        ? new RequestFailedException("The model server kept answering " + reason)
                        : new Unavailable(reason);
            case 408, 429 -> new Unavailable(reason);
            default ->
                status > 500
                        ? new Unavailable(reason)
                        : new InvalidInputException(name + " refused the request with " + reason);
        };
    }

    /** Some servers quote the key that they refuse, and this message goes into public records. */
    private String messageOf(String body) {
        String message;
        try {
            message = Json.mapper().readTree(body).findPath("message").asText("");
        } catch (JsonProcessingException _) {
            message = "";
        }
        message = message.isEmpty() ? body : message;
        message = apiKey.isPresent() ? message.replace(apiKey.get(), "***") : message;
        return message.substring(0, Math.min(message.length(), MAX_QUOTED_LENGTH));
    }

    /** The HTTP 500s of one request. A server that has broken down gives the same as one that chokes on this request. */
    private final class InternalErrors {
        private int count;
        private long successesAtFirst;

        /** The request is blamed if others have succeeded since it began to fail, or if it is the first to fail since one did. */
        boolean oneMoreBlamesTheRequest() {
            long now = successes.get();
            if (++count == 1) {
                successesAtFirst = now;
            }
            return count >= TRIES_BEFORE_BLAMING_THE_REQUEST
                    && (successesAtLastBlame.getAndSet(now) < now || successesAtFirst < now);
        }
    }

    public record Answer(String body, Duration took) {}
}
