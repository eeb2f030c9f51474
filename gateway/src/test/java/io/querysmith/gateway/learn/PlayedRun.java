package io.querysmith.gateway.learn;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.contracts.api.QuestionSet;
import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.run.Recipe;
import io.querysmith.contracts.run.RlStep;
import io.querysmith.contracts.run.Systems;
import io.querysmith.contracts.search.Weights;
import io.querysmith.contracts.spec.LearnSpec;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.contracts.topic.Evaluation;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.gateway.run.RunRules;
import io.querysmith.gateway.run.RunState;
import io.querysmith.testdata.SampleRecords;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** A run whose services and clock a test plays. */
final class PlayedRun {
    static final Weights WEIGHTS = new Weights(1, false, 0, 0, 2, 1, 0);

    final List<RunEvent.Detail> news = new ArrayList<>();
    final List<Function<RunRules, RunRules.Move>> received = new ArrayList<>();
    RunState state;
    Instant now = Instant.EPOCH;

    private final LearnSpec spec;

    PlayedRun(String recipe) {
        this(recipe, null);
    }

    PlayedRun(String recipe, String from) {
        spec = new LearnSpec("corpus", "set", Recipe.of(Json.read(recipe.replace('\'', '"'), JsonNode.class)), 1, from);
        state = RunState.start(spec.stages(), "default");
        hear(new RunEvent.ModelReady("base", 1024, false));
    }

    PlayedRun hear(RunEvent.Detail event) {
        return receive(rules -> rules.after(event));
    }

    PlayedRun train(String id) {
        Checkpoint checkpoint = checkpoint(id, state.round());
        return receive(rules -> rules.after(checkpoint));
    }

    PlayedRun tuneEncoder() {
        var checkpoint = new Checkpoint(
                "encoder", "run", "batch", "base", 1, 1, Checkpoint.Kind.ENCODER, List.of(), state.round(), null);
        return receive(rules -> rules.after(checkpoint));
    }

    PlayedRun blend(double mrr, double vector) {
        return evaluate(Split.DEV, new Evaluation.Trial(mrr, WEIGHTS.withVector(vector)));
    }

    HybridSystems hybrid() {
        return new HybridSystems(
                spec.recipe(), state.learning().encoding(), null, SampleRecords.INDEX, () -> SampleRecords.TERMS);
    }

    /** A step of RL, which leaves the checkpoint {@code step-N} unless every group is flat. */
    PlayedRun step(double flatShare, double distinctQueries) {
        int number = state.learning().current().done() + 1;
        var step = new RlStep(
                number, new RlStep.Groups(8, 0.5, flatShare, distinctQueries, 1.0), flatShare < 1, null, null);
        Checkpoint checkpoint = checkpoint("step-" + number, state.round()).madeBy(step);
        return step.applied()
                ? receive(rules -> rules.after(checkpoint))
                : hear(new RunEvent.NothingToLearn(state.round(), "All flat.", step));
    }

    PlayedRun score(double mrr) {
        return evaluate(Split.DEV, new Evaluation.Trial(mrr, WEIGHTS.withModel(mrr)));
    }

    PlayedRun evaluate(Split split, Evaluation.Trial trial) {
        var evaluation =
                new Evaluation("eval", "run", "batch", split, Systems.TRAINED, Map.of(), state.round(), null, trial);
        return receive(rules -> rules.after(evaluation));
    }

    PlayedRun measure() {
        return evaluate(Split.DEV, null).evaluate(Split.TEST, null);
    }

    /** The state goes through JSON, as it does between any two records. */
    PlayedRun apply(Function<RunRules, RunRules.Move> record) {
        var budget = new Budget(
                spec.recipe(), Instant.EPOCH, () -> new QuestionSet("set", 0, "corpus", 700, 100, 200, List.of()));
        RunRules.Move move = record.apply(new LearnRules(spec, state, budget, () -> checkpoint("earlier", 0), now));
        state = Json.read(Json.write(move.next()), RunState.class);
        news.addAll(move.news());
        return this;
    }

    String best() {
        return state.results().checkpoint().id();
    }

    <T> Stream<T> told(Class<T> type) {
        return news.stream().filter(type::isInstance).map(type::cast);
    }

    private PlayedRun receive(Function<RunRules, RunRules.Move> record) {
        received.add(record);
        return apply(record);
    }

    private static Checkpoint checkpoint(String id, int round) {
        return new Checkpoint(id, "run", "batch", "base", 1, 1, Checkpoint.Kind.ADAPTER, List.of(), round, null);
    }
}
