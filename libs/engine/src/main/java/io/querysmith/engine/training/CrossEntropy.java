package io.querysmith.engine.training;

import java.util.List;
import java.util.stream.IntStream;

/** The loss of supervised training. */
record CrossEntropy(Mean mean) implements Loss<TrainingRow> {
    enum Mean {
        OVER_TOKENS,
        OVER_ROWS
    }

    @Override
    public Value of(TrainingRow row, float[] logProbabilities) {
        double scale = share(row) / logProbabilities.length;
        List<Double> slopes = row.targets()
                .mapToObj(place -> -scale * row.weights().get(place))
                .toList();
        double sum = IntStream.range(0, slopes.size())
                .mapToDouble(target -> slopes.get(target) * logProbabilities[target])
                .sum();
        return new Value(sum, slopes);
    }

    @Override
    public double share(TrainingRow row) {
        return mean == Mean.OVER_TOKENS ? row.targetCount() : 1;
    }
}
