package io.querysmith.engine.training;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A loss as plain arithmetic on the log-probabilities of target tokens. It states its own derivative, so a new
 * objective needs no tensors. A batch's loss is the sum of its examples' values, divided by the sum of their shares.
 */
@FunctionalInterface
public interface Loss<E extends Example> {

    /** Scores an example, given the log-probability of each of its targets in order. */
    Value of(E example, float[] logProbabilities);

    default double share(E example) {
        return 1;
    }

    /**
     * The loss of one example.
     *
     * @param sum not yet divided by the shares of the batch
     * @param slopes the derivative of the sum by each log-probability
     */
    record Value(double sum, List<Double> slopes) {
        /** Of a loss that is a weighted sum of the log-probabilities. */
        static Value linear(List<Double> slopes, float[] logProbabilities) {
            double sum = IntStream.range(0, slopes.size())
                    .mapToDouble(target -> slopes.get(target) * logProbabilities[target])
                    .sum();
            return new Value(sum, slopes);
        }
    }
}
