package io.querysmith.contracts.run;

import io.querysmith.contracts.json.WireName;
import org.jspecify.annotations.Nullable;

/**
 * When a tuning job looks at its model. Both also happen after the last step.
 *
 * @param checkpoints absent if the last step alone is to leave one
 */
public record Cadence(Every validation, @Nullable Every checkpoints) {
    /** A number of steps or of epochs. */
    public record Every(int count, Unit unit) {
        public static final Every EPOCH = new Every(1, Unit.EPOCHS);

        public Every {
            Bounds.between("count", count, 1, Integer.MAX_VALUE);
        }

        public static Every steps(int count) {
            return new Every(count, Unit.STEPS);
        }

        public boolean endsWith(int step, int stepsPerEpoch) {
            return step % (unit == Unit.STEPS ? count : (long) count * stepsPerEpoch) == 0;
        }
    }

    /** What an interval counts. */
    public enum Unit implements WireName {
        STEPS,
        EPOCHS
    }
}
