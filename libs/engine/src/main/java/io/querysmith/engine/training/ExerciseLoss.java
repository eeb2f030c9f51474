package io.querysmith.engine.training;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Cross-entropy for targets, and PPO's clipped objective for attempts, which corrects for their being sampled some
 * steps ago. It is for one step, and remembers what it has seen.
 */
public final class ExerciseLoss implements Loss<Exercise> {
    private static final double USUAL_TRUST = 0.2;

    /** A sampler's log-probability differs by less than this from one batch to another, which must not reach the weights. */
    private static final double ROUNDING = 1e-3;

    /** Bounds what one token counts for, however much likelier it has become. */
    private static final double MOST_RATIO = 3;

    private final Map<Exercise, float[]> seen = Collections.synchronizedMap(new IdentityHashMap<>());

    private final double trust;
    private final double kl;

    public ExerciseLoss() {
        this(USUAL_TRUST, 0);
    }

    /**
     * Makes the loss of one step.
     *
     * @param trust a token that has moved this far the way its advantage points is pushed no further
     * @param kl the weight of an attempt's mean divergence from its reference
     */
    public ExerciseLoss(double trust, double kl) {
        this.trust = trust;
        this.kl = kl;
    }

    @Override
    public Value of(Exercise exercise, float[] logProbabilities) {
        seen.put(exercise, logProbabilities.clone());
        return switch (exercise) {
            case Exercise.Target(TrainingRow row) -> CrossEntropy.OVER_ROWS.of(row, logProbabilities);
            case Exercise.Attempt attempt -> of(attempt, logProbabilities);
        };
    }

    private Value of(Exercise.Attempt attempt, float[] now) {
        double[] ratios = logRatios(attempt, now)
                .map(logRatio -> Math.abs(logRatio) < ROUNDING ? 1 : Math.exp(logRatio))
                .toArray();
        double advantage = attempt.advantage();
        double pull = kl / now.length;
        double sum = 0;
        List<Double> slopes = new ArrayList<>();
        for (int token = 0; token < now.length; token++) {
            double lost =
                    attempt.reference().isPresent() ? attempt.reference().get().get(token) - now[token] : 0;
            sum += -advantage * clipped(ratios[token], advantage) + pull * (Math.expm1(lost) - lost);
            slopes.add(slope(ratios[token], advantage) - pull * Math.expm1(lost));
        }
        return new Value(sum, slopes);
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

    /** The mean distance of a token's log-probability from the one with which it was sampled, where that is known. */
    public OptionalDouble gapFromSampler() {
        return seen.entrySet().stream()
                .flatMapToDouble(entry -> entry.getKey() instanceof Exercise.Attempt attempt
                                && attempt.sampledWith().isPresent()
                        ? logRatios(attempt, entry.getValue())
                        : DoubleStream.empty())
                .map(Math::abs)
                .average();
    }

    private static DoubleStream logRatios(Exercise.Attempt attempt, float[] now) {
        return IntStream.range(0, now.length)
                .mapToDouble(token -> attempt.sampledWith()
                        .map(then -> now[token] - then.get(token))
                        .orElse(0.0));
    }

    private double clipped(double ratio, double advantage) {
        return advantage > 0 ? Math.min(ratio, 1 + trust) : Math.clamp(ratio, 1 - trust, MOST_RATIO);
    }

    /** A bad token that has become far likelier is still pushed down, though its loss is capped. */
    private double slope(double ratio, double advantage) {
        boolean farEnough = advantage > 0 ? ratio > 1 + trust : ratio < 1 - trust;
        return farEnough ? 0 : -advantage * Math.min(ratio, MOST_RATIO);
    }
}
