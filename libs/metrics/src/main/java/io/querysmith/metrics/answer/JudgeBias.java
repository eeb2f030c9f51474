package io.querysmith.metrics.answer;

import io.querysmith.metrics.interval.Interval;

/**
 * The Rogan-Gladen correction of a judge's mean score.
 *
 * @param sensitivity the share of right answers that the judge accepts
 * @param specificity the share of wrong answers that it refuses
 */
public record JudgeBias(double sensitivity, double specificity) {
    /** What MADQA's authors measured for their judge, against 200 human labels. */
    public static final JudgeBias MADQA = new JudgeBias(0.98, 1);

    private static final double Z_95 = 1.96;

    public Interval correct(double rawMean, int count) {
        double informedness = sensitivity + specificity - 1;
        double mean = Math.clamp((rawMean + specificity - 1) / informedness, 0, 1);
        double margin = Z_95 * Math.sqrt(rawMean * (1 - rawMean) / count) / informedness;
        return new Interval(mean, Math.max(0, mean - margin), Math.min(1, mean + margin));
    }
}
