package io.querysmith.engine.training;

import java.util.List;

/** The weighted negative log-likelihood of supervised training. */
public enum CrossEntropy implements Loss<TrainingRow> {
    /** The mean over a batch's target tokens. */
    OVER_TOKENS,
    /** The mean over rows of each row's own mean, so that a long row counts no more than a short one. */
    OVER_ROWS;

    @Override
    public Value of(TrainingRow row, float[] logProbabilities) {
        double scale = share(row) / logProbabilities.length;
        List<Double> slopes = row.targets()
                .mapToObj(place -> -scale * row.weights().get(place))
                .toList();
        return Value.linear(slopes, logProbabilities);
    }

    @Override
    public double share(TrainingRow row) {
        return this == OVER_TOKENS ? row.targetCount() : 1;
    }
}
