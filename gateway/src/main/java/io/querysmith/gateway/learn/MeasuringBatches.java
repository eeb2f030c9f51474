package io.querysmith.gateway.learn;

import static java.util.Objects.requireNonNull;

import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.run.Purpose;
import io.querysmith.contracts.run.Recipe;
import io.querysmith.contracts.run.StageResult;
import io.querysmith.contracts.run.Systems;
import io.querysmith.contracts.spec.LearnSpec;
import io.querysmith.contracts.topic.QuestionTask;
import io.querysmith.gateway.run.Tasks;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Says which systems search a held-out split in a run's next batch.
 *
 * @param labels the blob of the split's {@code questions}
 */
record MeasuringBatches(
        String runId, LearnSpec spec, Learning learning, RunSystems systems, String labels, List<Question> questions) {
    List<QuestionTask> tune() {
        return tasks(new Purpose.Tune(), List.of(Contender.once(Systems.TUNED, questions, systems.tuning())));
    }

    /** One question is enough, since its answer waits for the vectors of every page. */
    List<QuestionTask> embed() {
        return tasks(
                new Purpose.Embed(),
                List.of(Contender.once(Systems.DENSE, questions.subList(0, 1), systems.named(Systems.DENSE))));
    }

    List<QuestionTask> blend() {
        String system = learning.isEncoding() ? Systems.HYBRID : Systems.HYBRID_TRAINED;
        return tasks(
                new Purpose.Blend(),
                List.of(Contender.once(system, questions, systems.hybrid().blending())));
    }

    List<QuestionTask> check() {
        RunSystems.Setup setup =
                systems.checking(requireNonNull(learning.current().latest()).id());
        return tasks(new Purpose.Check(), List.of(Contender.once(spec.recipe().checkedSystem(), questions, setup)));
    }

    List<QuestionTask> choose() {
        return tasks(new Purpose.Choose(spec.seed(), spec.recipe().gate(), tries()), everySystem());
    }

    /** With what the report needs beside the systems: the model after each earlier stage, and samples for the ceiling. */
    List<QuestionTask> test(String brief) {
        List<Contender> contenders = new ArrayList<>(everySystem());
        StageResult.kept(learning.finished()).reversed().stream()
                .skip(1)
                .forEach(stage -> contenders.add(Contender.once(
                        Systems.after(stage.name()), questions, systems.greedy(requireNonNull(stage.checkpoint())))));
        Recipe.Extras extras = spec.recipe().report();
        RunSystems.Setup sampling = systems.onPlainIndex(systems.policy(systems.trainedModel(), systems.collecting()));
        contenders.add(new Contender(
                Systems.SAMPLED,
                TrainingPool.some(questions, extras.ceilingQuestions(), spec.seed()),
                extras.ceilingSamples(),
                _ -> sampling));
        return tasks(new Purpose.Test(brief), contenders);
    }

    private List<Contender> everySystem() {
        return spec.recipe().systems().stream()
                .map(system -> Contender.once(system, questions, systems.named(system)))
                .toList();
    }

    private Map<String, Integer> tries() {
        Recipe recipe = spec.recipe();
        int checks = Math.max(1, learning.standing().checks());
        Map<String, Integer> tries = new TreeMap<>(Map.of(Systems.TRAINED, checks, Systems.TRAINED_ENRICHED, checks));
        recipe.weighing()
                .ifPresent(grid -> tries.put(Systems.TUNED, grid.candidates().size()));
        recipe.voting()
                .ifPresent(
                        vote -> tries.put(Systems.VOTED, checks * vote.weights().size()));
        recipe.encoding().ifPresent(_ -> tries.putAll(systems.hybrid().tries()));
        return tries;
    }

    private List<QuestionTask> tasks(Purpose purpose, List<Contender> contenders) {
        return Contender.tasks(
                contenders, size -> Tasks.of(runId, size, labels, purpose, spec.seed(), learning.round(), null));
    }
}
