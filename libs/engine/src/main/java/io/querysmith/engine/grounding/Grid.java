package io.querysmith.engine.grounding;

/** Qwen's coordinates: whole numbers from 0 to 1000 along each side of an image, whatever its size. */
final class Grid {
    static final int SIDE = 1000;

    private Grid() {}

    static void require(String name, int value) {
        if (value < 0 || value > SIDE) {
            throw outside(name, value, SIDE);
        }
    }

    /** The grid line nearest to {@code value}, along a side of that {@code length}. */
    static int nearest(String name, double value, int length) {
        requireLength(length);
        if (!(value >= 0 && value <= length)) {
            throw outside(name, value, length);
        }
        return (int) Math.round(value * SIDE / length);
    }

    static double along(int length, int line) {
        requireLength(length);
        return (double) line * length / SIDE;
    }

    private static IllegalArgumentException outside(String name, Number value, int length) {
        return new IllegalArgumentException("%s must be from 0 to %d, and is %s".formatted(name, length, value));
    }

    private static void requireLength(int length) {
        if (length < 1) {
            throw new IllegalArgumentException("An image's side must be at least one pixel, and is " + length);
        }
    }
}
