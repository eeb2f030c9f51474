package io.querysmith.engine.training;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A loss as plain arithmetic on the log-probabilities of target tokens. It states its own derivative, so a new
 * objective needs no tensors.
 */
@FunctionalInterface
public interface Loss {
    /** The weighted negative log-likelihood of supervised training. */
    Loss CROSS_ENTROPY = (rows, logProbabilities) -> {
        List<Double> slopes = rows.stream()
                .flatMap(row -> row.targets().mapToObj(place -> -row.weights().get(place)))
                .toList();
        double sum = IntStream.range(0, slopes.size())
                .mapToDouble(target -> slopes.get(target) * logProbabilities[target])
                .sum();
        return new Value(sum, slopes);
    };

    /** Scores some rows, given the log-probability of each of their targets in order. */
    Value of(List<TrainingRow> rows, float[] logProbabilities);

    /**
     * The loss of some rows.
     *
     * @param sum not yet divided by the number of targets in the batch
     * @param slopes the derivative of the sum by each log-probability
     */
    record Value(double sum, List<Double> slopes) {}
}
