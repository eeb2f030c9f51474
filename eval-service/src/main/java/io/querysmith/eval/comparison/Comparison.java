package io.querysmith.eval.comparison;

import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.report.Estimate;
import io.querysmith.contracts.report.SystemScores;
import io.querysmith.contracts.run.Systems;
import io.querysmith.contracts.topic.ScoredTrajectory;
import io.querysmith.metrics.interval.Bootstrap;
import io.querysmith.metrics.interval.Interval;
import io.querysmith.metrics.rank.Ranks;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * Every system's outcomes on the same questions.
 *
 * @param bySystem simplest system first, and each system's outcomes in the questions' order
 * @param asides the outcomes of what is measured but is no system to choose, in the questions' order
 */
public record Comparison(Map<String, List<Outcome>> bySystem, Map<String, List<Outcome>> asides) {
    public static Comparison of(List<Question> questions, List<ScoredTrajectory> trajectories) {
        Map<String, Map<String, List<ScoredTrajectory>>> cells = trajectories.stream()
                .collect(Collectors.groupingBy(
                        scored -> scored.task().system(),
                        Collectors.groupingBy(scored -> scored.task().questionId())));
        Map<String, List<Outcome>> asides = new HashMap<>();
        cells.forEach((system, own) -> asides.put(
                system,
                questions.stream()
                        .flatMap(question -> own.getOrDefault(question.id(), List.of()).stream()
                                .map(scored -> new Outcome(question, scored)))
                        .toList()));
        Map<String, List<Outcome>> bySystem = new LinkedHashMap<>();
        for (String system : Systems.ALL) {
            if (cells.containsKey(system) || Systems.COMPARED.contains(system)) {
                requireEvery(
                        questions, system, cells.getOrDefault(system, Map.of()).keySet());
                bySystem.put(system, asides.remove(system));
            }
        }
        return new Comparison(bySystem, asides);
    }

    public List<Outcome> outcomes(String system) {
        return Objects.requireNonNull(bySystem.getOrDefault(system, asides.get(system)), system);
    }

    /** The system of the highest MRR@10, and of those that tie, the simplest. */
    public String best() {
        return best(_ -> true);
    }

    String best(Predicate<String> among) {
        return Collections.max(
                bySystem.keySet().stream().filter(among).toList(),
                Comparator.comparingDouble(
                        system -> Arrays.stream(reciprocalRanks(system)).sum()));
    }

    /** Adds {@code promoted} as another name for one system. */
    public Comparison promoting(String system) {
        Map<String, List<Outcome>> widened = new LinkedHashMap<>(bySystem);
        widened.put(Systems.PROMOTED, outcomes(system));
        return new Comparison(widened, asides);
    }

    public Map<String, SystemScores> scores(long seed) {
        Bootstrap bootstrap = new Bootstrap(seed);
        Map<String, SystemScores> scores = new LinkedHashMap<>();
        bySystem.forEach((system, outcomes) -> {
            SystemScores.Estimates means = estimates(metric -> bootstrap.ofMean(values(system, metric)));
            SystemScores.Estimates differences = estimates(
                    metric -> bootstrap.ofPairedDifference(values(system, metric), values(Systems.QUESTION, metric)));
            scores.put(
                    system,
                    new SystemScores(
                            outcomes.size(),
                            means.mrrAt10().mean(),
                            means.hitAt1().mean(),
                            means.hitAt3().mean(),
                            outcomes.stream().collect(Collectors.averagingDouble(Outcome::recall)),
                            means,
                            differences,
                            AgentScores.wellFormed(outcomes),
                            AgentScores.answers(outcomes, values -> estimate(bootstrap.ofMean(values)))));
        });
        return scores;
    }

    /** The paired difference in MRR@10. */
    public Interval gain(String system, String over, long seed) {
        return new Bootstrap(seed).ofPairedDifference(reciprocalRanks(system), reciprocalRanks(over));
    }

    /** Names each system that had a problem with some questions, since that bears on its scores. */
    public Optional<String> warning() {
        return Systems.ALL.stream()
                .filter(bySystem::containsKey)
                .flatMap(system -> problemsOf(system).stream())
                .reduce((one, other) -> one + " " + other);
    }

    private Optional<String> problemsOf(String system) {
        List<Outcome> outcomes = outcomes(system);
        List<Outcome> troubled = outcomes.stream()
                .filter(outcome -> outcome.scored().trajectory().problem() != null)
                .toList();
        return troubled.stream()
                .findFirst()
                .map(first -> "'%s' had a problem with %d of %d questions, beginning with '%s': %s"
                        .formatted(
                                system,
                                troubled.size(),
                                outcomes.size(),
                                first.question().id(),
                                first.scored().trajectory().problem()));
    }

    public double[] reciprocalRanks(String system) {
        return values(system, Outcome::reciprocalRank);
    }

    private double[] values(String system, ToDoubleFunction<Outcome> metric) {
        return outcomes(system).stream().mapToDouble(metric).toArray();
    }

    private static SystemScores.Estimates estimates(Function<ToDoubleFunction<Outcome>, Interval> estimator) {
        var estimate = estimator.andThen(Comparison::estimate);
        return new SystemScores.Estimates(
                estimate.apply(Outcome::reciprocalRank),
                estimate.apply(outcome -> Ranks.hit(outcome.rank(), 1)),
                estimate.apply(outcome -> Ranks.hit(outcome.rank(), 3)));
    }

    public static Estimate estimate(Interval interval) {
        return new Estimate(interval.mean(), interval.low(), interval.high());
    }

    /** A mean over fewer questions would flatter the system that lost some. */
    private static void requireEvery(List<Question> questions, String system, Set<String> answered) {
        for (Question question : questions) {
            if (!answered.contains(question.id())) {
                throw new IllegalStateException(
                        "The system '" + system + "' has no result for the question '" + question.id() + "'");
            }
        }
    }
}
