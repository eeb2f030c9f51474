package io.querysmith.contracts.run;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.search.SearchMode;
import io.querysmith.contracts.search.TermsMode;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How a run searches, learns and chooses what to serve.
 *
 * @param stages by name, in order
 * @param weights absent to leave out the system {@link Systems#TUNED}
 * @param vote absent to leave out the system {@link Systems#VOTED}
 * @param gate absent to promote whichever system scores highest on the dev split
 * @param budget the time for the whole run, such as {@code 20m}
 * @param hybrid absent in a run that was stored without it
 */
public record Recipe(
        PolicyKind policy,
        SearchMode search,
        Terms terms,
        Agent agent,
        Collect collect,
        Hyperparameters training,
        @JsonSetter(nulls = Nulls.AS_EMPTY) Map<String, Method> stages,
        @JsonSetter(nulls = Nulls.AS_EMPTY) Reward reward,
        @JsonSetter(nulls = Nulls.AS_EMPTY) Synthetic synthetic,
        @Nullable WeightGrid weights,
        @Nullable Vote vote,
        @Nullable Gate gate,
        @Nullable String budget,
        @JsonSetter(nulls = Nulls.AS_EMPTY) Extras report,
        @Nullable HybridSettings hybrid) {
    public static final String DEFAULT_NAME = "quick";

    public Recipe {
        // A run that was stored without stages had this one.
        stages = stages.isEmpty() ? Map.of("sft", Method.Sft.PLAIN) : stages;
        if (vote != null && weights == null) {
            throw new InvalidInputException("'vote' needs 'weights', with which its words are searched");
        }
        if (training.tuning().method() == Tuning.Method.FULL
                && stages.values().stream().anyMatch(Method.Rl.class::isInstance)) {
            throw new InvalidInputException(
                    "a stage of the type 'rl' needs an adapter, and the method 'full' trains none");
        }
        stages.values().forEach(method -> requireSamples(method, collect));
        if (budget != null) {
            Durations.parse("budget", budget);
        }
    }

    public Recipe(
            PolicyKind policy,
            SearchMode search,
            Terms terms,
            Agent agent,
            Collect collect,
            Hyperparameters training,
            Map<String, Method> stages,
            Reward reward,
            Synthetic synthetic,
            @Nullable WeightGrid weights,
            @Nullable Vote vote,
            @Nullable Gate gate,
            @Nullable String budget,
            Extras report) {
        this(
                policy, search, terms, agent, collect, training, stages, reward, synthetic, weights, vote, gate, budget,
                report, null);
    }

    private static void requireSamples(Method method, Collect collect) {
        if (method instanceof Method.Sft sft
                && sft.mustBeatQuestion()
                && Objects.requireNonNullElse(sft.samples(), collect.samples()) == 0) {
            throw new InvalidInputException("'must_beat_question' has no effect, since its stage has no 'samples'");
        }
    }

    public static Set<String> names() {
        return RecipeFiles.names();
    }

    public static Recipe named(String name) {
        return of(new TextNode(name));
    }

    /**
     * Reads what a user gave: a built-in recipe's name, or an object of the settings that differ from the recipe which
     * its {@code extends} names, by default {@code quick}.
     */
    public static Recipe of(JsonNode given) {
        return RecipeFiles.read(given);
    }

    public Recipe with(@Nullable PolicyKind otherPolicy, @Nullable SearchMode otherSearch) {
        return with(otherPolicy, otherSearch, null);
    }

    public Recipe with(
            @Nullable PolicyKind otherPolicy, @Nullable SearchMode otherSearch, @Nullable String otherBudget) {
        return new Recipe(
                Objects.requireNonNullElse(otherPolicy, policy),
                Objects.requireNonNullElse(otherSearch, search),
                terms,
                agent,
                collect,
                training,
                stages,
                reward,
                synthetic,
                weights,
                vote,
                gate,
                otherBudget == null ? budget : otherBudget,
                report,
                hybrid);
    }

    public Recipe withEncoder(@Nullable String encoder) {
        if (encoder == null) {
            return this;
        }
        HybridSettings settings = encoding()
                .orElseThrow(() -> new InvalidInputException("An encoder has no effect unless the search is hybrid."));
        return new Recipe(
                policy,
                search,
                terms,
                agent,
                collect,
                training,
                stages,
                reward,
                synthetic,
                weights,
                vote,
                gate,
                budget,
                report,
                settings.with(encoder));
    }

    /** Absent unless the search is hybrid. */
    public Optional<HybridSettings> encoding() {
        if (search != SearchMode.HYBRID) {
            return Optional.empty();
        }
        return Optional.ofNullable(hybrid == null ? named(DEFAULT_NAME).hybrid() : hybrid);
    }

    /** With its name, counting from 0. */
    public Map.Entry<String, Method> stage(int place) {
        return List.copyOf(stages.entrySet()).get(place);
    }

    public Optional<Duration> timeLimit() {
        return Optional.ofNullable(budget)
                .or(() -> encoding().map(HybridSettings::budget))
                .map(text -> Durations.parse("budget", text));
    }

    /** The weights to try. Strict search has none. */
    public Optional<WeightGrid> weighing() {
        return Optional.ofNullable(weights).filter(_ -> search != SearchMode.STRICT);
    }

    /** Only search words can be voted on, and only where words have weights. */
    public Optional<Vote> voting() {
        return Optional.ofNullable(vote).filter(_ -> weighing().isPresent() && policy == PolicyKind.TERMS);
    }

    /** Those that the run compares, simplest first. */
    public List<String> systems() {
        return Systems.ALL.stream()
                .filter(system -> switch (system) {
                    case Systems.TUNED -> weighing().isPresent();
                    case Systems.VOTED -> voting().isPresent();
                    case Systems.DENSE, Systems.HYBRID -> encoding().isPresent();
                    case Systems.DENSE_TUNED ->
                        encoding().filter(settings -> !settings.hosted()).isPresent();
                    case Systems.HYBRID_TRAINED -> encoding().isPresent() && policy == PolicyKind.TERMS;
                    default -> true;
                })
                .toList();
    }

    /** The system whose score on the dev split decides between checkpoints. */
    public String checkedSystem() {
        return voting().isPresent() ? Systems.VOTED : Systems.TRAINED;
    }

    /** Whether there is anything to decide while the model learns. */
    public boolean needsChecks() {
        return voting().isPresent()
                || stages.values().stream().mapToInt(Method::rounds).sum() > 1
                || stages.values().stream().anyMatch(Method.Rl.class::isInstance);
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
    public record Terms(
            @Nullable TermsMode mode,
            @Nullable Integer maxTokens,
            @JsonSetter(nulls = Nulls.AS_EMPTY) boolean knownWords) {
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

    /** A page that has fewer than {@code perPage} training questions is given synthetic ones to make up the number. */
    public record Synthetic(int perPage) {
        public Synthetic {
            Bounds.between("per_page", perPage, 0, 16);
        }

        Synthetic() {
            this(0);
        }
    }

    /**
     * How the model's samples vote for words.
     *
     * @param weights those of its words against the question's, among which the dev split chooses
     * @param folds while training, a question is searched in an index that lacks the questions of its fold
     */
    public record Vote(int samples, double temperature, List<Double> weights, int folds) {
        public Vote {
            Bounds.between("samples", samples, 1, 64);
            Bounds.between("temperature", temperature, 0, 2);
            Bounds.each("weights", weights, 0, 100);
            Bounds.between("folds", folds, 2, 10);
        }
    }

    /** A system replaces a simpler one only if its gain on the dev split is positive with this confidence. */
    public record Gate(double confidence) {
        public Gate {
            if (!(confidence >= 0.5 && confidence < 1)) {
                throw new InvalidInputException(
                        "'confidence' is %s, but must be at least 0.5 and below 1".formatted(confidence));
            }
        }
    }

    /**
     * The parts of the report that cost time. A count of 0 leaves its part out.
     *
     * @param ceilingSamples how many tries the best is taken of, for each of {@code ceilingQuestions} test questions
     * @param latencyQuestions how many dev questions each system is timed on
     */
    public record Extras(int ceilingSamples, int ceilingQuestions, int latencyQuestions) {
        public Extras {
            Bounds.between("ceiling_samples", ceilingSamples, 0, 64);
            Bounds.between("ceiling_questions", ceilingQuestions, 0, 1_000_000);
            Bounds.between("latency_questions", latencyQuestions, 0, 1000);
        }

        Extras() {
            this(0, 0, 0);
        }
    }
}
