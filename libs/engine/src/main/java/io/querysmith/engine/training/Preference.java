package io.querysmith.engine.training;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Two replies to one prompt, of which the first is the better.
 *
 * @param referenceGap the {@link #gap} under the reference model
 */
public record Preference(TrainingRow chosen, TrainingRow rejected, double referenceGap) implements Example {
    /** A pair that no reference model has scored yet. */
    public static Preference of(TrainingRow chosen, TrainingRow rejected) {
        return new Preference(chosen, rejected, 0);
    }

    public Preference withReferenceGap(double gap) {
        return new Preference(chosen, rejected, gap);
    }

    @Override
    public List<TrainingRow> rows() {
        return List.of(chosen, rejected);
    }

    /** The log-probability of the chosen reply less that of the rejected, given that of each target in order. */
    public double gap(float[] logProbabilities) {
        int firstRejected = chosen.targetCount();
        return IntStream.range(0, logProbabilities.length)
                .mapToDouble(target -> target < firstRejected ? logProbabilities[target] : -logProbabilities[target])
                .sum();
    }
}
