package io.querysmith.engine.training;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** An example of a step that mixes imitation and reinforcement. Each target, and each group of tries, counts as one. */
public sealed interface Exercise extends Example {
    TrainingRow row();

    @Override
    default List<TrainingRow> rows() {
        return List.of(row());
    }

    record Target(TrainingRow row) implements Exercise {}

    /**
     * A reply that was sampled and rewarded.
     *
     * @param advantage for each of its tokens, and so already divided by their number
     * @param share of its group
     * @param sampledWith the log-probabilities of its tokens when they were sampled, if those are known
     * @param reference their log-probabilities under a model to keep close to
     */
    record Attempt(
            TrainingRow row,
            double advantage,
            double share,
            Optional<List<Double>> sampledWith,
            Optional<List<Double>> reference)
            implements Exercise {}

    /** One sample of a prompt, and how good it was. */
    record Trial(TrainingRow row, double reward, Optional<List<Double>> sampledWith) {}

    /** A trial's advantage is its reward less the group's mean. Equal samples are merged, and a flat group has none. */
    static List<Exercise> ofGroup(List<Trial> trials) {
        DoubleSummaryStatistics rewards =
                trials.stream().mapToDouble(Trial::reward).summaryStatistics();
        double rounding = 1e-12 * Math.max(Math.abs(rewards.getMin()), Math.abs(rewards.getMax()));
        int tokens =
                trials.stream().mapToInt(trial -> trial.row().targetCount()).sum();
        ToDoubleFunction<List<Trial>> advantage = equal -> equal.stream()
                .mapToDouble(trial -> trial.reward() - rewards.getAverage())
                .sum();
        List<List<Trial>> telling = trials.stream()
                .collect(Collectors.groupingBy(trial -> trial.row().tokens(), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .filter(equal -> Math.abs(advantage.applyAsDouble(equal)) > rounding)
                .toList();
        return telling.stream()
                .<Exercise>map(equal -> new Attempt(
                        equal.getFirst().row(),
                        advantage.applyAsDouble(equal) / tokens,
                        1.0 / telling.size(),
                        equal.getFirst().sampledWith(),
                        Optional.empty()))
                .toList();
    }
}
