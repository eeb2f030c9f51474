package io.querysmith.gateway.learn;

import static java.util.Objects.requireNonNull;

import io.querysmith.contracts.Ids;
import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.run.Inquiry;
import io.querysmith.contracts.run.LiveQuestion;
import io.querysmith.contracts.run.Policy;
import io.querysmith.contracts.run.PolicyKind;
import io.querysmith.contracts.run.Recipe;
import io.querysmith.contracts.run.Sampling;
import io.querysmith.contracts.run.Systems;
import io.querysmith.contracts.search.IndexRef;
import io.querysmith.contracts.search.SearchMode;
import io.querysmith.contracts.search.Weights;
import io.querysmith.gateway.corpus.CorpusRow;
import io.querysmith.gateway.question.QuestionSetRow;
import io.querysmith.gateway.run.Results;
import io.querysmith.gateway.run.RunState;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The one place that says how each of a run's systems searches, so that what is served is what was measured. */
public final class RunSystems {
    /** Those that need neither a model nor training questions. */
    public static final Map<String, Policy> BASELINES = Map.of(
            Systems.QUESTION,
            new Policy.AsTyped(),
            Systems.KEYWORDS,
            new Policy.Keywords(),
            Systems.RM3,
            new Policy.Rm3());

    private final Recipe recipe;
    private final Results results;
    private final @Nullable Weights weights;
    private final CorpusRow corpus;
    private final IndexRef plain;
    private final IndexRef enriched;
    private final @Nullable Encoding encoding;

    public RunSystems(Recipe recipe, RunState state, QuestionSetRow questions) {
        this.recipe = recipe;
        this.results = state.results();
        this.weights = Learning.of(state).standing().weights();
        this.corpus = questions.corpus();
        this.plain = corpus.index(recipe.search().ofWords());
        this.encoding = Learning.of(state).encoding();
        this.enriched = plain.enrichedWith(questions.blob(Split.TRAIN));
    }

    /** {@code system} is one of {@link Recipe#systems}, and the run has finished training. */
    public Setup named(String system) {
        return switch (system) {
            case Systems.ENRICHED -> new Setup(withoutModel(), enriched);
            case Systems.TUNED -> tuned(null);
            case Systems.UNTRAINED -> greedy(results.model());
            case Systems.TRAINED -> greedy(trainedModel());
            case Systems.TRAINED_ENRICHED -> new Setup(greedy(trainedModel()).policy(), enriched);
            case Systems.VOTED -> voting(trainedModel(), List.of(requireNonNull(weights)));
            case Systems.DENSE, Systems.DENSE_TUNED, Systems.HYBRID, Systems.HYBRID_TRAINED -> hybrid().named(system);
            default -> onPlainIndex(requireNonNull(BASELINES.get(system), system));
        };
    }

    /** For a run with hybrid search. */
    HybridSystems hybrid() {
        return new HybridSystems(recipe, requireNonNull(encoding), weights, enriched, () -> voter(trainedModel()));
    }

    Setup tuning() {
        return new Setup(new Policy.Weighted(recipe.weighing().orElseThrow().candidates()), enriched);
    }

    /** The {@linkplain Recipe#checkedSystem checked system} with this model, and with every weight that its votes may have. */
    Setup checking(String model) {
        return recipe.voting()
                .map(vote -> voting(
                        model,
                        vote.weights().stream()
                                .map(requireNonNull(weights)::withModel)
                                .toList()))
                .orElseGet(() -> greedy(model));
    }

    /**
     * How a model tries a training question: as one voter where there is a vote, and otherwise in the plain index.
     *
     * @param enrichment the training questions outside that question's fold; absent for one that enriches no page
     */
    Setup learner(String model, Sampling sampling, @Nullable String enrichment) {
        if (recipe.voting().isEmpty()) {
            return onPlainIndex(policy(model, sampling));
        }
        Weights tuned = requireNonNull(weights);
        // Before the first check, the model's words count as much as the question's.
        Weights voted = results.checkpoint() == null ? tuned.withModel(1) : tuned;
        return new Setup(new Policy.Voting(terms(model, sampling), 1, List.of(voted)), enrichedWith(enrichment));
    }

    /** What a {@link #learner} finds without its model. */
    Setup unaided(@Nullable String enrichment) {
        return recipe.voting().isEmpty() ? onPlainIndex(withoutModel()) : tuned(enrichment);
    }

    Setup greedy(String model) {
        return onPlainIndex(policy(model, Sampling.greedy(recipe.maxTokens())));
    }

    Setup onPlainIndex(Policy policy) {
        return new Setup(policy, plain);
    }

    String trainedModel() {
        return requireNonNull(results.checkpoint()).id();
    }

    Sampling collecting() {
        Recipe.Collect collect = recipe.collect();
        return new Sampling(collect.temperature(), collect.topP(), 1, recipe.maxTokens());
    }

    Policy.OfModel policy(String model, Sampling sampling) {
        return recipe.policy() == PolicyKind.TERMS
                ? terms(model, sampling)
                : new Policy.Agent(
                        recipe.policy(),
                        model,
                        null,
                        results.fit(sampling),
                        recipe.agent().limits(),
                        PageImagery.documents(recipe, corpus, results.seesImages()),
                        recipe.training().tuning().pixelLimits());
    }

    private Policy.Terms terms(String model, Sampling sampling) {
        return new Policy.Terms(
                model, recipe.termsMode(), results.fit(sampling), recipe.terms().knownWords());
    }

    private Setup tuned(@Nullable String enrichment) {
        return new Setup(new Policy.Weighted(List.of(requireNonNull(weights).withModel(0))), enrichedWith(enrichment));
    }

    private Setup voting(String model, List<Weights> candidates) {
        Recipe.Vote vote = recipe.voting().orElseThrow();
        return new Setup(new Policy.Voting(voter(model), vote.samples(), candidates), enriched);
    }

    /** Where the recipe has no vote, the model's one greedy query is all its words. */
    private Policy.Terms voter(String model) {
        int tokens = recipe.maxTokens();
        return terms(
                model,
                recipe.voting()
                        .map(vote -> new Sampling(vote.temperature(), 1, 1, tokens))
                        .orElse(Sampling.greedy(tokens)));
    }

    private IndexRef enrichedWith(@Nullable String enrichment) {
        return enrichment == null ? enriched : plain.enrichedWith(enrichment);
    }

    /** Under strict search a question as typed finds next to nothing, which would make it a straw man. */
    private Policy withoutModel() {
        return recipe.search() == SearchMode.STRICT ? new Policy.Keywords() : new Policy.AsTyped();
    }

    /** What a system searches with, and in. */
    public record Setup(Policy policy, IndexRef index) {
        /** With the seed that the same question has when it is measured. */
        public LiveQuestion asking(String runId, long runSeed, String question, int depth) {
            return new LiveQuestion(
                    Ids.random("live"), runId, question, policy, index, Inquiry.seedOf(runSeed, question, 0), depth);
        }
    }
}
