package io.querysmith.metrics.effort;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;

/** MADQA's measure of how much accuracy depends on effort. Lower is better, and it grows with the number of rows. */
public final class Kuiper {

    private Kuiper() {}

    /** Empty unless there are both right and wrong attempts. Those of equal effort count in the order given. */
    public static OptionalDouble statistic(List<Attempt> attempts) {
        double[] outcomes = attempts.stream()
                .filter(attempt -> attempt.steps() > 0)
                .sorted(Comparator.comparingInt(Attempt::steps))
                .mapToDouble(attempt -> attempt.correct() ? 1 : 0)
                .toArray();
        double accuracy = Arrays.stream(outcomes).average().orElse(0);
        if (accuracy == 0 || accuracy == 1) {
            return OptionalDouble.empty();
        }
        double deviation = 0;
        double highest = 0;
        double lowest = 0;
        for (double outcome : outcomes) {
            deviation += outcome - accuracy;
            highest = Math.max(highest, deviation);
            lowest = Math.min(lowest, deviation);
        }
        return OptionalDouble.of(highest - lowest);
    }
}
