package io.querysmith.cli.drag;

import io.querysmith.cli.Settings;
import io.querysmith.cli.outside.ChatServer;
import io.querysmith.contracts.InvalidInputException;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Whether a model judges the answers, and which. There is no default, so no answer leaves the machine unasked. */
final class JudgeOptions {

    @Option(names = "--semantic", description = "Have a model judge the answers that are not spelt like the gold.")
    boolean semantic;

    @Option(names = "--judge-model", paramLabel = "NAME", description = "The judge, as its server knows it.")
    @Nullable
    String model;

    @Option(
            names = "--judge-base-url",
            paramLabel = "URL",
            description = "Its OpenAI-compatible server, as in http://127.0.0.1:8001/v1.")
    @Nullable
    String baseUrl;

    @Option(
            names = "--judge-api-key",
            paramLabel = "KEY",
            description = "Default: QUERYSMITH_JUDGE_API_KEY, or else none.")
    @Nullable
    String apiKey;

    @Option(
            names = "--judge-patience",
            paramLabel = "SECONDS",
            description = "How long an outage is retried (default: ${DEFAULT-VALUE}).")
    int patience = 180;

    Optional<Judge> judge(Settings settings) {
        if (!semantic) {
            if (model != null || baseUrl != null || apiKey != null) {
                throw new InvalidInputException("The --judge options need --semantic.");
            }
            return Optional.empty();
        }
        if (model == null || baseUrl == null) {
            throw new InvalidInputException("--semantic needs --judge-model and --judge-base-url.");
        }
        if (patience < 1) {
            throw new InvalidInputException("--judge-patience must be at least 1.");
        }
        Optional<String> key = Optional.ofNullable(apiKey).or(() -> settings.value("QUERYSMITH_JUDGE_API_KEY"));
        return Optional.of(new Judge(new ChatServer("judge", baseUrl, key, Duration.ofSeconds(patience)), model));
    }
}
