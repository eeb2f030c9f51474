package io.querysmith.formats.text;

import io.querysmith.contracts.InvalidInputException;

/**
 * A place in a user's file. Lines count from 1.
 *
 * @param unit what {@code line} counts: a file that is not text has rows
 */
public record Location(String file, int line, String unit) {

    public Location(String file, int line) {
        this(file, line, "line");
    }

    /** The problem is a sentence that goes on from the line's number, followed by the remedy. */
    public InvalidInputException problem(String problem) {
        return new InvalidInputException(this + ": " + problem);
    }

    /** Without the file, as in {@code line 3}. */
    public String place() {
        return unit + " " + line;
    }

    @Override
    public String toString() {
        return file + ", " + place();
    }
}
