package io.querysmith.contracts.skill;

import io.querysmith.contracts.InvalidInputException;

/** A point in an image, in fractions of its sides from the top left. */
public record Spot(double x, double y) {
    public Spot {
        requireFraction("x", x);
        requireFraction("y", y);
    }

    static void requireFraction(String name, double value) {
        if (!(value >= 0 && value <= 1)) {
            throw new InvalidInputException("'%s' is %s, but must be from 0 to 1".formatted(name, value));
        }
    }
}
