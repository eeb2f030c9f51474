package io.querysmith.cli.runs;

import io.querysmith.cli.Settings;
import io.querysmith.cli.outside.ChatServer;
import io.querysmith.contracts.InvalidInputException;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Whether a model writes synthetic questions, and which. There is no default, so no page leaves the machine unasked. */
final class WriterOptions {
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    @Option(
            names = "--writer-model",
            paramLabel = "NAME",
            description = "A model to write questions for the pages that have too few.")
    @Nullable
    String model;

    @Option(
            names = "--writer-base-url",
            paramLabel = "URL",
            description = "Its OpenAI-compatible server, as in http://127.0.0.1:8001/v1.")
    @Nullable
    String baseUrl;

    @Option(
            names = "--writer-api-key",
            paramLabel = "KEY",
            description = "Default: QUERYSMITH_WRITER_API_KEY, or else none.")
    @Nullable
    String apiKey;

    Optional<QuestionWriter> writer(Settings settings) {
        if (model == null && baseUrl == null && apiKey == null) {
            return Optional.empty();
        }
        if (model == null || baseUrl == null) {
            throw new InvalidInputException("A writer needs both --writer-model and --writer-base-url.");
        }
        Optional<String> key = Optional.ofNullable(apiKey).or(() -> settings.value("QUERYSMITH_WRITER_API_KEY"));
        return Optional.of(new QuestionWriter(new ChatServer("writer", baseUrl, key, PATIENCE), model));
    }
}
