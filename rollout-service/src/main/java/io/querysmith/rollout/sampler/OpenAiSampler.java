package io.querysmith.rollout.sampler;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.run.Reply;
import io.querysmith.contracts.run.Sampling;
import io.querysmith.kit.fault.Faults;
import io.querysmith.rollout.RolloutConfig;
import io.querysmith.rollout.outage.Patience;
import io.querysmith.rollout.outage.Unavailable;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/** Samples through OpenAI's completions protocol, so that any such server can stand in for trainer-service. */
@Singleton
final class OpenAiSampler implements Sampler {
    private static final int MAX_QUOTED_LENGTH = 300;

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .executor(Executors.newVirtualThreadPerTaskExecutor())
            .build();
    private final HttpRequest.Builder completions;
    private final String name;
    private final Patience patience;

    @Inject
    OpenAiSampler(RolloutConfig config) {
        this(config.sampler(), config.outageLimit());
    }

    OpenAiSampler(RolloutConfig.Sampler server, Duration outageLimit) {
        this.completions = HttpRequest.newBuilder(
                        URI.create(server.url().toString().replaceFirst("/*$", "/completions")))
                .timeout(server.timeout())
                .header("Content-Type", "application/json");
        server.apiKey().ifPresent(key -> completions.header("Authorization", "Bearer " + key));
        this.name = "The sampler at " + server.url();
        this.patience = new Patience(name, outageLimit);
    }

    @Override
    public Reply complete(Request request) {
        HttpRequest post = completions
                .copy()
                .POST(HttpRequest.BodyPublishers.ofString(Json.write(CompletionRequest.of(request))))
                .build();
        List<Choice> choices =
                Json.read(patience.call(() -> send(post)), Completion.class).choices();
        if (choices.isEmpty()) {
            throw new IllegalStateException(name + " answered with no choices");
        }
        Choice choice = choices.getFirst();
        return new Reply(request.prompt(), choice.text(), choice.tokens());
    }

    private String send(HttpRequest post) throws InterruptedException {
        HttpResponse<String> response;
        try {
            response = http.send(post, HttpResponse.BodyHandlers.ofString());
        } catch (IOException e) {
            throw new Unavailable(Faults.describe(e));
        }
        if (response.statusCode() != 200) {
            throw refusal(response.statusCode(), response.body());
        }
        return response.body();
    }

    private RuntimeException refusal(int status, String body) {
        String reason = "HTTP " + status + ": " + messageOf(body);
        if (status == 408 || status == 429 || status >= 500) {
            return new Unavailable(reason);
        }
        // OpenAI gives a code, and vLLM only a sentence.
        if (body.contains("context_length_exceeded") || body.contains("maximum context length")) {
            return new PromptTooLongException(messageOf(body));
        }
        return new InvalidInputException(name + " refused the request with " + reason);
    }

    private static String messageOf(String body) {
        try {
            return Json.read(body, ErrorBody.class).error().message();
        } catch (IllegalArgumentException _) {
            return body.substring(0, Math.min(body.length(), MAX_QUOTED_LENGTH));
        }
    }

    private record CompletionRequest(
            String model,
            String prompt,
            int maxTokens,
            double temperature,
            double topP,
            List<String> stop,
            long seed,
            boolean returnTokenIds) {

        static CompletionRequest of(Request request) {
            Sampling sampling = request.sampling();
            return new CompletionRequest(
                    request.model(),
                    request.prompt(),
                    sampling.maxTokens(),
                    sampling.temperature(),
                    sampling.topP(),
                    List.of(request.stop()),
                    request.seed(),
                    true);
        }
    }

    private record Completion(List<Choice> choices) {}

    private record Choice(
            String text,
            @Nullable List<Integer> promptTokenIds,
            @Nullable List<Integer> tokenIds) {
        Reply.@Nullable Tokens tokens() {
            return promptTokenIds == null || tokenIds == null ? null : new Reply.Tokens(promptTokenIds, tokenIds);
        }
    }

    private record ErrorBody(Message error) {}

    private record Message(String message) {}
}
