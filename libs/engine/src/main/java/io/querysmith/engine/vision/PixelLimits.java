package io.querysmith.engine.vision;

import static java.util.Objects.requireNonNullElse;

import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The least and greatest area at which an image is shown to a model. */
public record PixelLimits(long min, long max) {
    public PixelLimits {
        if (min < 1 || max < min) {
            throw new IllegalArgumentException(
                    "min_pixels must be positive and at most max_pixels; got %d and %d".formatted(min, max));
        }
    }

    /** With the given limits in place of these. A limit that is not given yields to one that is. */
    public PixelLimits with(@Nullable Long newMin, @Nullable Long newMax) {
        long most = newMax == null ? Math.max(max, requireNonNullElse(newMin, min)) : newMax;
        return new PixelLimits(newMin == null ? Math.min(min, most) : newMin, most);
    }

    /** The size nearest to the given shape that lies within the limits, and has sides that {@code cell} divides. */
    Size fit(Size image, int cell) {
        Size rounded = sides(image, side -> Math.rint(side / cell) * cell);
        double area = (double) image.area();
        if (rounded.area() > max) {
            double shrink = Math.sqrt(area / max);
            return sides(image, side -> Math.max(1, Math.floor(side / shrink / cell)) * cell);
        }
        if (rounded.area() < min) {
            double growth = Math.sqrt(min / area);
            return sides(image, side -> Math.ceil(side * growth / cell) * cell);
        }
        return rounded;
    }

    private static Size sides(Size image, DoubleUnaryOperator change) {
        return new Size((int) change.applyAsDouble(image.width()), (int) change.applyAsDouble(image.height()));
    }
}
