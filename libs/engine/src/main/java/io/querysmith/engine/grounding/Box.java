package io.querysmith.engine.grounding;

/** An upright rectangle on the 0-1000 grid. It may be flat, since a thin object can round to no width. */
public record Box(int left, int top, int right, int bottom) implements Place {
    public Box {
        Grid.require("left", left);
        Grid.require("top", top);
        Grid.require("right", right);
        Grid.require("bottom", bottom);
        if (right < left || bottom < top) {
            throw new IllegalArgumentException("A box's top left corner must come first, and it is [%d, %d, %d, %d]"
                    .formatted(left, top, right, bottom));
        }
    }

    /** A box off the grid: in pixels, or in fractions of the image's sides. */
    public record Scaled(double left, double top, double right, double bottom) {}

    public static Box ofPixels(double left, double top, double right, double bottom, int width, int height) {
        return new Box(
                Grid.nearest("left", left, width),
                Grid.nearest("top", top, height),
                Grid.nearest("right", right, width),
                Grid.nearest("bottom", bottom, height));
    }

    public static Box ofFractions(double left, double top, double right, double bottom) {
        return ofPixels(left, top, right, bottom, 1, 1);
    }

    public Scaled toPixels(int width, int height) {
        return new Scaled(
                Grid.along(width, left), Grid.along(height, top), Grid.along(width, right), Grid.along(height, bottom));
    }

    public Scaled toFractions() {
        return toPixels(1, 1);
    }

    public Point centre() {
        return new Point((left + right) / 2, (top + bottom) / 2);
    }

    /** The edges count as inside. */
    public boolean contains(Point point) {
        return point.x() >= left && point.x() <= right && point.y() >= top && point.y() <= bottom;
    }

    /** Intersection over union, which is 0 for a flat box. */
    public double iou(Box other) {
        int shared = Math.max(0, Math.min(right, other.right) - Math.max(left, other.left))
                * Math.max(0, Math.min(bottom, other.bottom) - Math.max(top, other.top));
        return shared == 0 ? 0 : (double) shared / (area() + other.area() - shared);
    }

    private int area() {
        return (right - left) * (bottom - top);
    }
}
