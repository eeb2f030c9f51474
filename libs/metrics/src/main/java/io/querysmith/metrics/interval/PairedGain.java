package io.querysmith.metrics.interval;

import java.util.stream.IntStream;
import org.apache.commons.statistics.descriptive.Mean;
import org.apache.commons.statistics.descriptive.StandardDeviation;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * One system's mean gain over another on the same questions.
 *
 * @param chance that of a gain as large, were the first no better, by Student's one-sided test
 */
public record PairedGain(double mean, double chance) {
    public static PairedGain of(double[] values, double[] baseline) {
        double[] gains = IntStream.range(0, values.length)
                .mapToDouble(i -> values[i] - baseline[i])
                .toArray();
        double mean = Mean.of(gains).getAsDouble();
        if (gains.length < 2 || !(mean > 0)) {
            return new PairedGain(mean, 1);
        }
        double error = StandardDeviation.of(gains).getAsDouble() / Math.sqrt(gains.length);
        // Equal gains have no spread, and so say no more than their signs do.
        return new PairedGain(
                mean,
                error > 0
                        ? TDistribution.of(gains.length - 1).survivalProbability(mean / error)
                        : Math.pow(0.5, gains.length));
    }

    /** The best of several {@code tries} looks better than it is, so the room for error is shared among them. */
    public boolean isClear(double confidence, int tries) {
        return chance * tries < 1 - confidence;
    }
}
