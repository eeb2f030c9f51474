package io.querysmith.cli.drag;

import static java.util.Objects.requireNonNullElse;

import dev.failsafe.Failsafe;
import dev.failsafe.FailsafeException;
import dev.failsafe.RetryPolicy;
import io.querysmith.cli.CommandException;
import io.querysmith.cli.console.Console;
import io.querysmith.cli.console.Meter;
import io.querysmith.formats.score.Answered;
import io.querysmith.formats.score.Graded;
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

/** Has a model grade answers, over OpenAI's protocol. Its outage is never a grade: it ends the scoring. */
final class Judge {
    private static final int CONCURRENCY = 8;
    private static final int LONGEST_QUOTE = 200;
    private static final Duration TIMEOUT = Duration.ofSeconds(60);
    private static final Set<Integer> PASSING_REFUSALS = Set.of(408, 409, 429);

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(TIMEOUT)
            .build();
    private final RetryPolicy<Optional<Double>> retry;
    private final URI address;
    private final String model;
    private final Optional<String> apiKey;

    Judge(URI baseUrl, String model, Optional<String> apiKey, Duration patience) {
        this.retry = RetryPolicy.<Optional<Double>>builder()
                .handle(IOException.class)
                .withBackoff(Duration.ofMillis(300), Duration.ofSeconds(20))
                .withJitter(0.2)
                .withMaxRetries(-1)
                .withMaxDuration(patience)
                .build();
        this.address = URI.create(baseUrl + "/chat/completions");
        this.model = model;
        this.apiKey = apiKey;
    }

    List<Graded> grade(List<Answered> answers, Console console) throws InterruptedException {
        ExecutorService workers =
                Executors.newFixedThreadPool(CONCURRENCY, Thread.ofVirtual().factory());
        try (Meter meter = console.meter("Judging", new Meter.Unit("answers", 1), 0, answers.size())) {
            List<Future<Graded>> pending = answers.stream()
                    .map(answer -> workers.submit(() -> grade(answer, console)))
                    .toList();
            List<Graded> graded = new ArrayList<>();
            for (Future<Graded> next : pending) {
                graded.add(next.get());
                meter.advanceTo(graded.size());
            }
            return graded;
        } catch (ExecutionException e) {
            throw new CommandException("The judge at " + address + " failed, so nothing is scored: " + reason(e), e);
        } finally {
            workers.shutdownNow();
        }
    }

    private Graded grade(Answered answer, Console console) {
        return new Graded(
                answer,
                answer.evidentScore()
                        .orElseGet(() -> Failsafe.with(retry)
                                .get(() -> ask(answer))
                                .orElseGet(() -> {
                                    console.warn("The judge gave no grade for the answer at "
                                            + answer.prediction().location() + ", so its ANLS* stands in.");
                                    return answer.anls();
                                })));
    }

    private Optional<Double> ask(Answered answer) throws IOException, InterruptedException {
        HttpRequest.Builder request = HttpRequest.newBuilder(address)
                .timeout(TIMEOUT)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(JudgePrompt.request(model, answer)));
        apiKey.ifPresent(key -> request.header("Authorization", "Bearer " + key));
        HttpResponse<String> response = http.send(request.build(), HttpResponse.BodyHandlers.ofString());
        int status = response.statusCode();
        if (status == HttpURLConnection.HTTP_OK) {
            return JudgePrompt.score(response.body());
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
