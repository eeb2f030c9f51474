package io.querysmith.contracts.skill;

import io.querysmith.contracts.InvalidInputException;

/** A box in an image, in fractions of its sides from the top left. It may be flat. */
public record Region(double xMin, double yMin, double xMax, double yMax) {
    public Region {
        Spot.requireFraction("x_min", xMin);
        Spot.requireFraction("y_min", yMin);
        Spot.requireFraction("x_max", xMax);
        Spot.requireFraction("y_max", yMax);
        if (xMax < xMin || yMax < yMin) {
            throw new InvalidInputException("'x_min' and 'y_min' must not be above 'x_max' and 'y_max'");
        }
    }

    public Spot centre() {
        return new Spot((xMin + xMax) / 2, (yMin + yMax) / 2);
    }
}
