package io.querysmith.engine.training;

import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Cross-entropy for targets, and PPO's clipped objective for attempts, which corrects for their being sampled some
 * steps ago. It is for one step, and remembers what it has seen.
 */
public final class ExerciseLoss implements Loss<Exercise> {
    /** A token that has moved this far the way its advantage points is pushed no further. */
    private static final double TRUST = 0.2;

    /** Bounds what one token counts for, however much likelier it has become. */
    private static final double MOST_RATIO = 3;

    private final Map<Exercise, float[]> seen = Collections.synchronizedMap(new IdentityHashMap<>());

    @Override
    public Value of(Exercise exercise, float[] logProbabilities) {
        seen.put(exercise, logProbabilities.clone());
        return switch (exercise) {
            case Exercise.Target(TrainingRow row) -> CrossEntropy.OVER_ROWS.of(row, logProbabilities);
            case Exercise.Attempt attempt -> {
                double[] ratios =
                        logRatios(attempt, logProbabilities).map(Math::exp).toArray();
                double advantage = attempt.advantage();
                yield new Value(
                        Arrays.stream(ratios)
                                .map(ratio -> -advantage * clipped(ratio, advantage))
                                .sum(),
                        Arrays.stream(ratios)
                                .mapToObj(ratio -> slope(ratio, advantage))
                                .toList());
            }
        };
    }

    @Override
    public double share(Exercise exercise) {
        return exercise instanceof Exercise.Attempt attempt ? attempt.share() : 1;
    }

    public OptionalDouble meanLossOfTargets() {
        return seen.entrySet().stream()
                .filter(entry -> entry.getKey() instanceof Exercise.Target)
                .mapToDouble(entry -> CrossEntropy.OVER_ROWS
                        .of(entry.getKey().row(), entry.getValue())
                        .sum())
                .average();
    }

    /** An estimate, never negative, of how far the weights had moved since the attempts, in nats a token. */
    public OptionalDouble divergence() {
        return seen.entrySet().stream()
                .flatMapToDouble(entry -> entry.getKey() instanceof Exercise.Attempt attempt
                        ? logRatios(attempt, entry.getValue())
                        : DoubleStream.empty())
                .map(logRatio -> Math.expm1(logRatio) - logRatio)
                .average();
    }

    private static DoubleStream logRatios(Exercise.Attempt attempt, float[] now) {
        return IntStream.range(0, now.length)
                .mapToDouble(token -> attempt.sampledWith()
                        .map(then -> now[token] - then.get(token))
                        .orElse(0.0));
    }

    private static double clipped(double ratio, double advantage) {
        return advantage > 0 ? Math.min(ratio, 1 + TRUST) : Math.clamp(ratio, 1 - TRUST, MOST_RATIO);
    }

    /** A bad token that has become far likelier is still pushed down, though its loss is capped. */
    private static double slope(double ratio, double advantage) {
        boolean farEnough = advantage > 0 ? ratio > 1 + TRUST : ratio < 1 - TRUST;
        return farEnough ? 0 : -advantage * Math.min(ratio, MOST_RATIO);
    }
}
