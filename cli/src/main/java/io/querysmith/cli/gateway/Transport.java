package io.querysmith.cli.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JavaType;
import com.github.mizosoft.methanol.Methanol;
import io.querysmith.cli.CommandException;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.api.ApiError;
import io.querysmith.contracts.json.Json;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;

/**
 * Authenticated HTTP to one gateway. A gateway that has answered once is given time to come back from a restart; one
 * that never has is more likely a wrong address, and is reported at once.
 */
final class Transport {

    /** Reads a successful answer. If it throws, the request is sent again. */
    interface Reader<T> {
        T read(InputStream body) throws IOException;
    }

    static final Duration PAUSE = Duration.ofMillis(500);

    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(10);
    private static final Duration SILENCE_LIMIT = Duration.ofMinutes(2);
    private static final int LONGEST_ERROR_BYTES = 64 << 10;

    private final HttpClient client = Methanol.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(CONNECT_TIMEOUT)
            .readTimeout(SILENCE_LIMIT)
            .build();
    private final URI url;
    private final String apiKey;
    private volatile boolean hasAnswered;

    Transport(URI url, String apiKey) {
        this.url = url;
        this.apiKey = apiKey;
    }

    HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create(url + "/v1" + path)).header("Authorization", "Bearer " + apiKey);
    }

    /** A POST is sent again only if it cannot have arrived, so that nothing is created twice. */
    <T> T send(HttpRequest request, Duration patience, Reader<T> reader) throws InterruptedException {
        Instant deadline = Instant.MAX;
        while (true) {
            try {
                return sendOnce(request, reader);
            } catch (IOException e) {
                deadline = deadline.equals(Instant.MAX) ? Instant.now().plus(patience) : deadline;
                boolean repeatable = !request.method().equals("POST") || e instanceof ConnectException;
                if (!hasAnswered || !repeatable || Instant.now().isAfter(deadline)) {
                    throw unreachable(e);
                }
                Thread.sleep(PAUSE);
            }
        }
    }

    <T> Reader<T> json(JavaType type) {
        return body -> {
            byte[] bytes = body.readAllBytes();
            try {
                return Json.mapper().readValue(bytes, type);
            } catch (JsonProcessingException e) {
                throw new CommandException(
                        "The answer from " + url + " is not that of a Querysmith gateway. Check QUERYSMITH_URL.", e);
            }
        };
    }

    private <T> T sendOnce(HttpRequest request, Reader<T> reader) throws IOException, InterruptedException {
        HttpResponse<InputStream> response = client.send(request, BodyHandlers.ofInputStream());
        try (InputStream body = response.body()) {
            int status = response.statusCode();
            if (status / 100 == 2) {
                hasAnswered = true;
                return reader.read(body);
            }
            String message = errorMessage(status, new String(body.readNBytes(LONGEST_ERROR_BYTES), UTF_8));
            if (status >= 500 || status == 429) {
                throw new IOException(message);
            }
            if (status == 401) {
                throw new InvalidInputException(
                        "The gateway at " + url + " refused the API key. Set QUERYSMITH_API_KEY to one of its keys.");
            }
            if (status == 413) {
                throw new InvalidInputException(
                        "The upload is larger than the gateway takes. Raise its QUARKUS_HTTP_LIMITS_MAX_BODY_SIZE.");
            }
            throw new InvalidInputException(message);
        }
    }

    private String errorMessage(int status, String body) {
        try {
            return Json.read(body, ApiError.class).error().message();
        } catch (IllegalArgumentException notOurs) {
            return url + " answered with status " + status + ". Check that it is a Querysmith gateway.";
        }
    }

    private CommandException unreachable(IOException cause) {
        String reason = Objects.requireNonNullElse(cause.getMessage(), "nothing answers there");
        return new CommandException(
                "Cannot use the gateway at %s (%s). Check QUERYSMITH_URL, or 'querysmith status' and 'querysmith logs'."
                        .formatted(url, reason),
                cause);
    }
}
