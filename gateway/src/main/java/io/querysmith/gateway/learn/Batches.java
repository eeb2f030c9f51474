package io.querysmith.gateway.learn;

import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.run.Policy;
import io.querysmith.contracts.run.PolicyKind;
import io.querysmith.contracts.run.Purpose;
import io.querysmith.contracts.run.Recipe;
import io.querysmith.contracts.run.Sampling;
import io.querysmith.contracts.run.Systems;
import io.querysmith.contracts.run.TrainingPlan;
import io.querysmith.contracts.search.IndexRef;
import io.querysmith.contracts.search.SearchMode;
import io.querysmith.contracts.spec.LearnSpec;
import io.querysmith.contracts.topic.QuestionTask;
import io.querysmith.gateway.corpus.CorpusRow;
import io.querysmith.gateway.run.Results;
import io.querysmith.gateway.run.Tasks;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/** Says which systems search which questions in each of a run's batches. */
final class Batches {
    private final String runId;
    private final Recipe recipe;
    private final long seed;
    private final Results results;
    private final Function<Split, Labelled> splits;
    private final Labelled train;
    private final IndexRef plain;
    private final CorpusRow corpus;

    Batches(String runId, LearnSpec spec, Results results, CorpusRow corpus, Function<Split, Labelled> splits) {
        this.runId = runId;
        this.recipe = spec.recipe();
        this.seed = spec.seed();
        this.results = results;
        this.splits = splits;
        this.corpus = corpus;
        this.train = splits.apply(Split.TRAIN);
        this.plain = new IndexRef(recipe.search(), corpus.pagesBlob(), null);
    }

    /** Hindsight and the starting model try each training question. No other batch shows a policy any evidence. */
    List<QuestionTask> collect() {
        Recipe.Collect collect = recipe.collect();
        Policy.OfModel pupil =
                policy(results.model(), new Sampling(collect.temperature(), collect.topP(), 1, recipe.maxTokens()));
        List<Contender> contenders = List.of(
                new Contender(Systems.HINDSIGHT, 1, plain, question -> hindsight(pupil, question)),
                new Contender(Systems.UNTRAINED, collect.samples(), plain, _ -> pupil));
        return tasks(train, new Purpose.Sft(new TrainingPlan(results.model(), seed, recipe.training())), contenders);
    }

    /** Every system searches each question once. */
    List<QuestionTask> compare(Split split, Purpose purpose) {
        IndexRef enriched = new IndexRef(plain.mode(), plain.pages(), train.blob());
        Sampling greedy = Sampling.greedy(recipe.maxTokens());
        Policy trained = policy(Objects.requireNonNull(results.checkpoint()).id(), greedy);
        // Under strict search a question as typed finds next to nothing, which would make enrichment a straw man.
        Policy withoutModel = plain.mode() == SearchMode.STRICT ? new Policy.Keywords() : new Policy.AsTyped();
        return tasks(
                splits.apply(split),
                purpose,
                List.of(
                        Contender.once(Systems.QUESTION, plain, new Policy.AsTyped()),
                        Contender.once(Systems.KEYWORDS, plain, new Policy.Keywords()),
                        Contender.once(Systems.RM3, plain, new Policy.Rm3()),
                        Contender.once(Systems.ENRICHED, enriched, withoutModel),
                        Contender.once(Systems.UNTRAINED, plain, policy(results.model(), greedy)),
                        Contender.once(Systems.TRAINED, plain, trained),
                        Contender.once(Systems.TRAINED_ENRICHED, enriched, trained)));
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

    /** The first turn holds no image, so a pupil that is shown images is taught the turn after it too. */
    private static Policy hindsight(Policy.OfModel pupil, Question question) {
        boolean answers = pupil instanceof Policy.Agent agent
                && agent.documents() != null
                && agent.limits().maxTurns() > 1
                && !question.answers().isEmpty();
        return new Policy.Hindsight(
                pupil,
                question.evidencePages().getFirst(),
                answers ? question.answers().getFirst() : null);
    }

    /** One system after another, so that the sampler can fill its batches from one model. */
    private List<QuestionTask> tasks(Labelled split, Purpose purpose, List<Contender> contenders) {
        int size = split.questions().size()
                * contenders.stream().mapToInt(Contender::samples).sum();
        Tasks batch = Tasks.of(runId, size, split.blob(), purpose, seed);
        List<QuestionTask> tasks = new ArrayList<>(size);
        for (Contender contender : contenders) {
            for (Question question : split.questions()) {
                for (int sample = 0; sample < contender.samples(); sample++) {
                    tasks.add(batch.task(
                            question,
                            contender.system(),
                            sample,
                            contender.policy().apply(question),
                            contender.index()));
                }
            }
        }
        return tasks;
    }

    /** The questions of one split, and the blob that holds them. */
    record Labelled(String blob, List<Question> questions) {}

    private record Contender(String system, int samples, IndexRef index, Function<Question, Policy> policy) {
        static Contender once(String system, IndexRef index, Policy policy) {
            return new Contender(system, 1, index, _ -> policy);
        }
    }
}
