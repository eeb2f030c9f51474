package io.querysmith.contracts.run;

import io.querysmith.contracts.InvalidInputException;
import java.util.List;

/** Refuses a setting that is out of range, by name. Not-a-number is out of every range. */
final class Bounds {
    private static final int MOST_VALUES = 16;

    private Bounds() {}

    static void between(String name, Number value, int least, int most) {
        if (!(value.doubleValue() >= least && value.doubleValue() <= most)) {
            throw new InvalidInputException(
                    "'%s' is %s, but must be from %s to %s".formatted(name, value, least, most));
        }
    }

    /** For the values of a setting that are to be tried. */
    static void each(String name, List<Double> values, int least, int most) {
        if (values.isEmpty() || values.size() > MOST_VALUES) {
            throw new InvalidInputException("'%s' must list from 1 to %d values".formatted(name, MOST_VALUES));
        }
        values.forEach(value -> between(name, value, least, most));
    }

    static void positive(String name, double value, int most) {
        if (!(value > 0 && value <= most)) {
            throw new InvalidInputException(
                    "'%s' is %s, but must be above 0 and at most %s".formatted(name, value, most));
        }
    }
}
