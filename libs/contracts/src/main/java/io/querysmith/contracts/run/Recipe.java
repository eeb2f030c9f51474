package io.querysmith.contracts.run;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.json.JsonProblems;
import io.querysmith.contracts.search.SearchMode;
import io.querysmith.contracts.search.TermsMode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** How a run searches, collects its training data and trains on it. */
public record Recipe(
        PolicyKind policy, SearchMode search, Terms terms, Agent agent, Collect collect, Hyperparameters training) {
    public static final String DEFAULT_NAME = "quick";

    private static final Recipe QUICK = new Recipe(
            PolicyKind.TERMS,
            SearchMode.RANKED,
            new Terms(null, null),
            new Agent(3, 3, 64, 300, 65_536, null),
            new Collect(0, 1.0, 1.0),
            new Hyperparameters(
                    3, 16, 1, 1e-3, Hyperparameters.Schedule.LINEAR, 20, 0, 0.01, 1.0, 16, 32, 0, Tuning.DEFAULT));

    private static final Recipe DRAG = new Recipe(
            PolicyKind.TOOLS,
            SearchMode.STRICT,
            new Terms(null, null),
            new Agent(5, 3, 4096, 300, 65_536, null),
            new Collect(4, 0.7, 0.95),
            new Hyperparameters(
                    3, 4, 4, 2e-4, Hyperparameters.Schedule.COSINE, 0, 0.03, 0.01, 1.0, 16, 32, 0.05, Tuning.DEFAULT));

    private static final Map<String, Recipe> BUILT_IN = Map.of(DEFAULT_NAME, QUICK, "drag", DRAG);

    public static Set<String> names() {
        return new TreeSet<>(BUILT_IN.keySet());
    }

    public static Recipe named(String name) {
        Recipe recipe = BUILT_IN.get(name);
        if (recipe == null) {
            throw new InvalidInputException("There is no recipe '" + name + "'. Use " + String.join(", ", names())
                    + ", or give your own settings.");
        }
        return recipe;
    }

    /**
     * Reads what a user gave: a built-in recipe's name, or an object of the settings that differ from the recipe which
     * its {@code extends} names, by default {@code quick}.
     */
    public static Recipe of(JsonNode given) {
        if (given.isTextual()) {
            return named(given.asText());
        }
        if (!(given.deepCopy() instanceof ObjectNode settings)) {
            throw new InvalidInputException(
                    "A recipe is a name or an object of settings, such as training: {epochs: 2}.");
        }
        Recipe base = named(settings.has("extends") ? settings.remove("extends").asText() : DEFAULT_NAME);
        ObjectMapper mapper = Json.mapper();
        try {
            JsonNode merged = mapper.readerForUpdating(mapper.valueToTree(base)).readValue(settings);
            Recipe recipe = mapper.reader()
                    .with(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                    .treeToValue(merged, Recipe.class);
            if (recipe.training().tuning().method() == Tuning.Method.FULL) {
                refuseLoraSettings(settings.path("training"));
            }
            return recipe;
        } catch (JsonProcessingException e) {
            throw new InvalidInputException("In the recipe, " + JsonProblems.describe(e) + ".", e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void refuseLoraSettings(JsonNode training) {
        for (String setting : List.of("lora_rank", "lora_alpha", "lora_dropout")) {
            if (training.has(setting)) {
                throw new InvalidInputException(
                        "In the recipe, 'training.%s' has no effect, since the method 'full' trains no adapter."
                                .formatted(setting));
            }
        }
    }

    public Recipe with(@Nullable PolicyKind otherPolicy, @Nullable SearchMode otherSearch) {
        return new Recipe(
                Objects.requireNonNullElse(otherPolicy, policy),
                Objects.requireNonNullElse(otherSearch, search),
                terms,
                agent,
                collect,
                training);
    }

    /** Under strict search an added word can only lose pages, so by default the question is rewritten. */
    public TermsMode termsMode() {
        return Objects.requireNonNullElse(
                terms.mode(), search == SearchMode.STRICT ? TermsMode.REWRITE : TermsMode.EXPAND);
    }

    /** Whether pages are shown as images, given that there are PDFs and that the model can see. */
    public boolean mayShowImages() {
        return policy == PolicyKind.TOOLS && !Boolean.FALSE.equals(agent.pageImages());
    }

    /** The most that the model may write in one turn. */
    public int maxTokens() {
        if (policy != PolicyKind.TERMS) {
            return agent.maxTokens();
        }
        return Objects.requireNonNullElse(terms.maxTokens(), termsMode() == TermsMode.REWRITE ? 22 : 12);
    }

    /** The settings of the {@code terms} policy. What is absent follows from the search mode. */
    public record Terms(@Nullable TermsMode mode, @Nullable Integer maxTokens) {
        public Terms {
            if (maxTokens != null) {
                Bounds.between("max_tokens", maxTokens, 1, 256);
            }
        }
    }

    /**
     * The settings of the {@code tags} and {@code tools} policies: see {@link AgentLimits}.
     *
     * @param pageImages whether pages are shown as images; absent for wherever they can be
     */
    public record Agent(
            int maxTurns,
            int topK,
            int maxTokens,
            int timeoutSeconds,
            int contextTokens,
            @Nullable Boolean pageImages) {
        /** As many as the platform's sampler takes in two batches. */
        private static final int CONCURRENCY = 128;

        public Agent {
            Bounds.between("max_tokens", maxTokens, 1, 32_768);
            limits(maxTurns, topK, timeoutSeconds, contextTokens);
        }

        public AgentLimits limits() {
            return limits(maxTurns, topK, timeoutSeconds, contextTokens);
        }

        private static AgentLimits limits(int maxTurns, int topK, int timeoutSeconds, int contextTokens) {
            return new AgentLimits(maxTurns, topK, timeoutSeconds, contextTokens, CONCURRENCY, true);
        }
    }

    /**
     * The tries at each training question, beside hindsight's.
     *
     * @param samples how many the starting model makes
     */
    public record Collect(int samples, double temperature, double topP) {
        public Collect {
            Bounds.between("samples", samples, 0, 64);
            Bounds.between("temperature", temperature, 0, 2);
            Bounds.positive("top_p", topP, 1);
        }
    }
}
