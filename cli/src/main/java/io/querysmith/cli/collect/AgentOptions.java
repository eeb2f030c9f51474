package io.querysmith.cli.collect;

import io.querysmith.cli.Settings;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.api.Run;
import io.querysmith.contracts.run.AgentLimits;
import io.querysmith.contracts.run.PolicyKind;
import io.querysmith.contracts.search.SearchMode;
import java.net.URI;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The model, its server and its limits, as collect and evaluate both take them. */
final class AgentOptions {
    /** DRAG's default, which only an outside server can have. */
    private static final String OUTSIDE_MODEL = "Qwen/Qwen2.5-VL-3B-Instruct";

    @Option(
            names = "--model",
            paramLabel = "M",
            description = "The server's name for it (default: " + OUTSIDE_MODEL
                    + "). With no server: a model, checkpoint or adapter folder for the platform's own.")
    @Nullable
    String model;

    @Option(
            names = "--base-url",
            paramLabel = "URL",
            description = "An OpenAI-compatible server (default: VLLM_BASE_URL, or else the platform's own).")
    @Nullable
    URI baseUrl;

    @Option(names = "--api-key", paramLabel = "KEY", description = "That server's key (default: VLLM_API_KEY).")
    @Nullable
    String apiKey;

    @Option(names = "--tag-mode", description = "Search by <search> tags, with no tools, pages or answer.")
    boolean tagMode;

    @Option(names = "--no-system-prompt", description = "For a model that was tuned on DRAG's rows, which have none.")
    boolean noSystemPrompt;

    @Option(names = "--search", paramLabel = "MODE", description = "strict (default) or ranked.")
    SearchMode search = SearchMode.STRICT;

    @Option(
            names = "--max-iterations",
            paramLabel = "N",
            description = "Model turns for a question (default: ${DEFAULT-VALUE}).")
    int maxIterations = 5;

    @Option(names = "--top-k", paramLabel = "K", description = "Pages for a search (default: ${DEFAULT-VALUE}).")
    int topK = 3;

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            description = "The model's time for a question (default: 300 to evaluate, 3600 to collect).")
    @Nullable
    Integer timeout;

    @Option(
            names = "--context-budget",
            paramLabel = "TOKENS",
            description = "Beyond this, old pages are dropped (default: ${DEFAULT-VALUE}).")
    int contextBudget = 65_536;

    @Option(names = "--concurrency", paramLabel = "N", description = "Questions at once (default: ${DEFAULT-VALUE}).")
    int concurrency = 8;

    @Option(names = "--sequential", description = "One question at a time.")
    boolean sequential;

    @Option(names = "--seed", paramLabel = "N", description = "For sampling (default: ${DEFAULT-VALUE}).")
    long seed = Run.DEFAULT_SEED;

    PolicyKind policy() {
        return tagMode ? PolicyKind.TAGS : PolicyKind.TOOLS;
    }

    Optional<URI> server(Settings settings) {
        try {
            return Optional.ofNullable(baseUrl)
                    .or(() -> settings.value("VLLM_BASE_URL").map(URI::create));
        } catch (IllegalArgumentException e) {
            throw new InvalidInputException("VLLM_BASE_URL must look like http://localhost:8001/v1.", e);
        }
    }

    @Nullable
    String key(Settings settings) {
        if (server(settings).isPresent()) {
            return Optional.ofNullable(apiKey)
                    .or(() -> settings.value("VLLM_API_KEY"))
                    .orElse(null);
        }
        if (apiKey != null) {
            throw new InvalidInputException("--api-key is for the server at --base-url, and none is given.");
        }
        return null;
    }

    String modelName(Settings settings) {
        return Objects.requireNonNullElse(model, server(settings).isPresent() ? OUTSIDE_MODEL : Run.DEFAULT_MODEL);
    }

    AgentLimits limits(int defaultTimeout) {
        try {
            return new AgentLimits(
                    maxIterations,
                    topK,
                    Objects.requireNonNullElse(timeout, defaultTimeout),
                    contextBudget,
                    sequential ? 1 : concurrency,
                    !noSystemPrompt);
        } catch (InvalidInputException e) {
            String inFlags = String.valueOf(e.getMessage())
                    .replace("'max_turns'", "--max-iterations")
                    .replace("'top_k'", "--top-k")
                    .replace("'timeout_seconds'", "--timeout")
                    .replace("'context_tokens'", "--context-budget")
                    .replace("'concurrency'", "--concurrency");
            throw new InvalidInputException(inFlags + ".", e);
        }
    }
}
