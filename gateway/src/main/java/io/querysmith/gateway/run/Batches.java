package io.querysmith.gateway.run;

import io.querysmith.contracts.Ids;
import io.querysmith.contracts.api.Run;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.run.Batch;
import io.querysmith.contracts.run.Policy;
import io.querysmith.contracts.run.Purpose;
import io.querysmith.contracts.run.Recipe;
import io.querysmith.contracts.run.Sampling;
import io.querysmith.contracts.run.Stage;
import io.querysmith.contracts.run.Systems;
import io.querysmith.contracts.run.TrainingPlan;
import io.querysmith.contracts.search.IndexRef;
import io.querysmith.contracts.topic.QuestionTask;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/** Says which systems search which questions in each of a run's batches. */
final class Batches {
    private final Run run;
    private final Function<Split, Labelled> splits;
    private final Labelled train;
    private final IndexRef plain;

    Batches(Run run, String pagesBlob, Function<Split, Labelled> splits) {
        this.run = run;
        this.splits = splits;
        this.train = splits.apply(Split.TRAIN);
        this.plain = new IndexRef(run.search(), pagesBlob, null);
    }

    static String id(String runId, Stage stage) {
        return Ids.derive("batch", runId, stage.wireName());
    }

    /** Hindsight and the starting model try each training question. No other batch shows a policy any evidence. */
    List<QuestionTask> collect() {
        Recipe recipe = run.recipe();
        var sampling =
                new Sampling(recipe.collect().temperature(), 1, recipe.terms().maxTokens());
        List<Contender> contenders = List.of(
                new Contender(
                        Systems.HINDSIGHT,
                        1,
                        plain,
                        question -> new Policy.Hindsight(
                                recipe.terms().mode(), question.evidencePages().getFirst())),
                new Contender(Systems.UNTRAINED, recipe.collect().samples(), plain, _ -> terms(run.model(), sampling)));
        return tasks(train, new Purpose.Sft(new TrainingPlan(run.model(), run.seed(), recipe.training())), contenders);
    }

    /** Every system searches each question once. */
    List<QuestionTask> compare(Split split, Purpose purpose) {
        IndexRef enriched = new IndexRef(plain.mode(), plain.pages(), train.blob());
        Sampling greedy = Sampling.greedy(run.recipe().terms().maxTokens());
        Policy trained = terms(Objects.requireNonNull(run.checkpoint()), greedy);
        return tasks(
                splits.apply(split),
                purpose,
                List.of(
                        Contender.once(Systems.QUESTION, plain, new Policy.AsTyped()),
                        Contender.once(Systems.KEYWORDS, plain, new Policy.Keywords()),
                        Contender.once(Systems.RM3, plain, new Policy.Rm3()),
                        Contender.once(Systems.ENRICHED, enriched, new Policy.AsTyped()),
                        Contender.once(Systems.UNTRAINED, plain, terms(run.model(), greedy)),
                        Contender.once(Systems.TRAINED, plain, trained),
                        Contender.once(Systems.TRAINED_ENRICHED, enriched, trained)));
    }

    private Policy terms(String model, Sampling sampling) {
        return new Policy.Terms(model, run.recipe().terms().mode(), sampling);
    }

    /** One system after another, so that the sampler can fill its batches from one model. */
    private List<QuestionTask> tasks(Labelled split, Purpose purpose, List<Contender> contenders) {
        int size = split.questions().size()
                * contenders.stream().mapToInt(Contender::samples).sum();
        Batch batch = new Batch(id(run.id(), purpose.stage()), run.id(), size, split.blob(), purpose);
        List<QuestionTask> tasks = new ArrayList<>(size);
        for (Contender contender : contenders) {
            for (Question question : split.questions()) {
                for (int sample = 0; sample < contender.samples(); sample++) {
                    tasks.add(task(batch, contender, question, sample));
                }
            }
        }
        return tasks;
    }

    private QuestionTask task(Batch batch, Contender contender, Question question, int sample) {
        return new QuestionTask(
                Ids.derive("traj", batch.id(), question.id(), contender.system(), sample),
                batch,
                question.id(),
                question.question(),
                contender.system(),
                sample,
                contender.policy().apply(question),
                contender.index(),
                // The run's id is left out, so that one seed draws the same samples in every run.
                Ids.seed(run.seed(), batch.purpose().stage(), question.id(), sample));
    }

    /** The questions of one split, and the blob that holds them. */
    record Labelled(String blob, List<Question> questions) {}

    private record Contender(String system, int samples, IndexRef index, Function<Question, Policy> policy) {
        static Contender once(String system, IndexRef index, Policy policy) {
            return new Contender(system, 1, index, _ -> policy);
        }
    }
}
