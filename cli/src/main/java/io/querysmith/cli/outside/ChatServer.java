package io.querysmith.cli.outside;

import static java.util.Objects.requireNonNullElse;

import dev.failsafe.Failsafe;
import dev.failsafe.FailsafeException;
import dev.failsafe.RetryPolicy;
import io.querysmith.cli.CommandException;
import io.querysmith.cli.console.Meter;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.api.ApiKey;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;

/** A server of the user's that speaks OpenAI's chat protocol. An outage is retried, and then ends the command. */
public final class ChatServer {
    private static final int CONCURRENCY = 8;
    private static final int LONGEST_QUOTE = 200;
    private static final Duration TIMEOUT = Duration.ofSeconds(60);
    private static final Set<Integer> PASSING_REFUSALS = Set.of(408, 409, 429);

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(TIMEOUT)
            .build();
    private final RetryPolicy<String> retry;
    private final String role;
    private final URI address;
    private final Optional<String> apiKey;

    /** {@code role} is what messages call it, and how its options begin: {@code judge} has {@code --judge-base-url}. */
    public ChatServer(String role, String baseUrl, Optional<String> apiKey, Duration patience) {
        if (apiKey.isPresent() && !ApiKey.isWellFormed(apiKey.get())) {
            throw new InvalidInputException("The " + role + "'s key holds characters that no key has. Copy it again.");
        }
        this.retry = RetryPolicy.<String>builder()
                .handle(IOException.class)
                .withBackoff(Duration.ofMillis(300), Duration.ofSeconds(20))
                .withJitter(0.2)
                .withMaxRetries(-1)
                .withMaxDuration(patience)
                .build();
        this.role = role;
        this.address = URI.create(WebAddress.parse("--" + role + "-base-url", baseUrl) + "/chat/completions");
        this.apiKey = apiKey;
    }

    /** Works on several items at once, keeps their order, and closes the meter. A fault says its {@code consequence}. */
    public <T, R> List<R> forEach(List<T> items, Function<T, R> work, Meter progress, String consequence)
            throws InterruptedException {
        ExecutorService workers =
                Executors.newFixedThreadPool(CONCURRENCY, Thread.ofVirtual().factory());
        try (Meter meter = progress) {
            List<Future<R>> pending = items.stream()
                    .map(item -> workers.submit(() -> work.apply(item)))
                    .toList();
            List<R> results = new ArrayList<>();
            for (Future<R> next : pending) {
                results.add(next.get());
                meter.advanceTo(results.size());
            }
            return results;
        } catch (ExecutionException e) {
            throw new CommandException(
                    "The %s at %s failed, so %s: %s".formatted(role, address, consequence, reason(e)), e);
        } finally {
            workers.shutdownNow();
        }
    }

    /** Both the request and the answer are JSON. */
    public String complete(String body) {
        return Failsafe.with(retry).get(() -> post(body));
    }

    private String post(String body) throws IOException, InterruptedException {
        HttpRequest.Builder request = HttpRequest.newBuilder(address)
                .timeout(TIMEOUT)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(body));
        apiKey.ifPresent(key -> request.header("Authorization", "Bearer " + key));
        HttpResponse<String> response = http.send(request.build(), HttpResponse.BodyHandlers.ofString());
        int status = response.statusCode();
        if (status == HttpURLConnection.HTTP_OK) {
            return response.body();
        }
        String refusal = "it answered " + status + " "
                + response.body().substring(0, Math.min(response.body().length(), LONGEST_QUOTE));
        if (status >= HttpURLConnection.HTTP_INTERNAL_ERROR || PASSING_REFUSALS.contains(status)) {
            throw new IOException(refusal);
        }
        throw new CommandException(refusal);
    }

    private static String reason(Throwable problem) {
        if ((problem instanceof ExecutionException || problem instanceof FailsafeException)
                && problem.getCause() != null) {
            return reason(problem.getCause());
        }
        return requireNonNullElse(problem.getMessage(), "it cannot be reached");
    }
}
