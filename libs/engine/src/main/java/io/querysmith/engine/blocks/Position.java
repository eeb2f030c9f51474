package io.querysmith.engine.blocks;

/** Where a token lies. The coordinates of a word are all alike, and those of an image's token tell its cell. */
public record Position(long time, long row, long column) {
    public static Position ofText(long place) {
        return new Position(place, place, place);
    }

    /** A coordinate, in the order of the components. */
    public enum Axis {
        TIME,
        ROW,
        COLUMN
    }
}
