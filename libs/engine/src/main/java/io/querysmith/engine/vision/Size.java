package io.querysmith.engine.vision;

/** A rectangle's sides, in pixels, patches or tokens. */
public record Size(int width, int height) {
    public long area() {
        return (long) width * height;
    }

    Size dividedBy(int side) {
        return new Size(width / side, height / side);
    }
}
