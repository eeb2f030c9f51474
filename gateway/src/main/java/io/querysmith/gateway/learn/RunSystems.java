package io.querysmith.gateway.learn;

import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.run.Policy;
import io.querysmith.contracts.run.PolicyKind;
import io.querysmith.contracts.run.Recipe;
import io.querysmith.contracts.run.Sampling;
import io.querysmith.contracts.run.Systems;
import io.querysmith.contracts.search.IndexRef;
import io.querysmith.contracts.search.SearchMode;
import io.querysmith.gateway.corpus.CorpusRow;
import io.querysmith.gateway.question.QuestionSetRow;
import io.querysmith.gateway.run.Results;
import java.util.Objects;

/** The one place that says how each of a run's systems searches, so that what is served is what was measured. */
public final class RunSystems {
    private final Recipe recipe;
    private final Results results;
    private final CorpusRow corpus;
    private final IndexRef plain;
    private final IndexRef enriched;

    public RunSystems(Recipe recipe, Results results, QuestionSetRow questions) {
        this.recipe = recipe;
        this.results = results;
        this.corpus = questions.corpus();
        this.plain = new IndexRef(recipe.search(), corpus.pagesBlob(), null);
        this.enriched = new IndexRef(recipe.search(), corpus.pagesBlob(), questions.blob(Split.TRAIN));
    }

    /** {@code system} is one of {@link Systems#COMPARED}, and the run has finished training. */
    public Setup named(String system) {
        return switch (system) {
            case Systems.QUESTION -> new Setup(new Policy.AsTyped(), plain);
            case Systems.KEYWORDS -> new Setup(new Policy.Keywords(), plain);
            case Systems.RM3 -> new Setup(new Policy.Rm3(), plain);
            case Systems.ENRICHED -> new Setup(withoutModel(), enriched);
            case Systems.UNTRAINED -> new Setup(greedy(results.model()), plain);
            case Systems.TRAINED -> new Setup(trained(), plain);
            case Systems.TRAINED_ENRICHED -> new Setup(trained(), enriched);
            default -> throw new IllegalArgumentException("A run compares no system '" + system + "'");
        };
    }

    IndexRef plainIndex() {
        return plain;
    }

    /** The starting model, as it samples while training data is collected. */
    Policy.OfModel pupil() {
        Recipe.Collect collect = recipe.collect();
        return policy(results.model(), new Sampling(collect.temperature(), collect.topP(), 1, recipe.maxTokens()));
    }

    /** Under strict search a question as typed finds next to nothing, which would make enrichment a straw man. */
    private Policy withoutModel() {
        return recipe.search() == SearchMode.STRICT ? new Policy.Keywords() : new Policy.AsTyped();
    }

    private Policy trained() {
        return greedy(Objects.requireNonNull(results.checkpoint()).id());
    }

    private Policy greedy(String model) {
        return policy(model, Sampling.greedy(recipe.maxTokens()));
    }

    private Policy.OfModel policy(String model, Sampling wanted) {
        Sampling sampling = results.fit(wanted);
        return recipe.policy() == PolicyKind.TERMS
                ? new Policy.Terms(model, recipe.termsMode(), sampling)
                : new Policy.Agent(
                        recipe.policy(),
                        model,
                        null,
                        sampling,
                        recipe.agent().limits(),
                        PageImagery.documents(recipe, corpus, results.seesImages()),
                        recipe.training().tuning().pixelLimits());
    }

    /** What a system searches with, and in. */
    public record Setup(Policy policy, IndexRef index) {}
}
