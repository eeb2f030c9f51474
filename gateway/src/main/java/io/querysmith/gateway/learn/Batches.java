package io.querysmith.gateway.learn;

import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.run.Policy;
import io.querysmith.contracts.run.Purpose;
import io.querysmith.contracts.run.Recipe;
import io.querysmith.contracts.run.Systems;
import io.querysmith.contracts.run.TrainingPlan;
import io.querysmith.contracts.search.IndexRef;
import io.querysmith.contracts.spec.LearnSpec;
import io.querysmith.contracts.topic.QuestionTask;
import io.querysmith.gateway.question.QuestionSetRow;
import io.querysmith.gateway.run.Results;
import io.querysmith.gateway.run.Tasks;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Says which systems search which questions in each of a run's batches. */
final class Batches {
    private final String runId;
    private final Recipe recipe;
    private final long seed;
    private final Results results;
    private final Function<Split, Labelled> splits;
    private final RunSystems systems;

    Batches(String runId, LearnSpec spec, Results results, QuestionSetRow set, Function<Split, Labelled> splits) {
        this.runId = runId;
        this.recipe = spec.recipe();
        this.seed = spec.seed();
        this.results = results;
        this.splits = splits;
        this.systems = new RunSystems(recipe, results, set);
    }

    /** Hindsight and the starting model try each training question. No other batch shows a policy any evidence. */
    List<QuestionTask> collect() {
        Policy.OfModel pupil = systems.pupil();
        IndexRef plain = systems.plainIndex();
        List<Contender> contenders = List.of(
                new Contender(Systems.HINDSIGHT, 1, plain, question -> hindsight(pupil, question)),
                new Contender(Systems.UNTRAINED, recipe.collect().samples(), plain, _ -> pupil));
        return tasks(
                splits.apply(Split.TRAIN),
                new Purpose.Sft(new TrainingPlan(results.model(), seed, recipe.training())),
                contenders);
    }

    /** Every system searches each question once. */
    List<QuestionTask> compare(Split split, Purpose purpose) {
        List<Contender> contenders = Systems.COMPARED.stream()
                .map(system -> Contender.once(system, systems.named(system)))
                .toList();
        return tasks(splits.apply(split), purpose, contenders);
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
        static Contender once(String system, RunSystems.Setup setup) {
            return new Contender(system, 1, setup.index(), _ -> setup.policy());
        }
    }
}
