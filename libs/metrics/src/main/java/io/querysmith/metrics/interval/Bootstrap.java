package io.querysmith.metrics.interval;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.statistics.descriptive.Mean;
import org.apache.commons.statistics.descriptive.Quantile;

/** Percentile bootstrap intervals over questions. One seed always gives one interval. */
public record Bootstrap(long seed) {
    private static final int RESAMPLES = 2000;

    public Interval ofMean(double[] values) {
        if (values.length == 0) {
            throw new IllegalArgumentException("An interval needs at least one value");
        }
        SplittableRandom random = new SplittableRandom(seed);
        double[] means = new double[RESAMPLES];
        for (int resample = 0; resample < RESAMPLES; resample++) {
            double sum = 0;
            for (int draw = 0; draw < values.length; draw++) {
                sum += values[random.nextInt(values.length)];
            }
            means[resample] = sum / values.length;
        }
        double[] bounds = Quantile.withDefaults().evaluate(means, 0.025, 0.975);
        return new Interval(Mean.of(values).getAsDouble(), bounds[0], bounds[1]);
    }

    /** Resamples each question with both its values, so that how hard a question is cancels out. */
    public Interval ofPairedDifference(double[] values, double[] baseline) {
        if (values.length != baseline.length) {
            throw new IllegalArgumentException("Cannot pair " + values.length + " values with " + baseline.length);
        }
        return ofMean(IntStream.range(0, values.length)
                .mapToDouble(i -> values[i] - baseline[i])
                .toArray());
    }
}
