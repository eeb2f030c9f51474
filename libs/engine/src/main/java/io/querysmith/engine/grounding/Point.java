package io.querysmith.engine.grounding;

/** A point on the 0-1000 grid. */
public record Point(int x, int y) implements Place {
    public Point {
        Grid.require("x", x);
        Grid.require("y", y);
    }

    /** A point off the grid: in pixels, or in fractions of the image's sides. */
    public record Scaled(double x, double y) {}

    public static Point ofPixels(double x, double y, int width, int height) {
        return new Point(Grid.nearest("x", x, width), Grid.nearest("y", y, height));
    }

    public static Point ofFractions(double x, double y) {
        return ofPixels(x, y, 1, 1);
    }

    public Scaled toPixels(int width, int height) {
        return new Scaled(Grid.along(width, x), Grid.along(height, y));
    }

    public Scaled toFractions() {
        return toPixels(1, 1);
    }
}
