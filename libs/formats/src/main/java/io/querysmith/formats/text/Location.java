package io.querysmith.formats.text;

import io.querysmith.contracts.InvalidInputException;

/** A line of a user's file. Lines count from 1. */
public record Location(String file, int line) {

    /** The problem is a sentence that goes on from the line's number, followed by the remedy. */
    public InvalidInputException problem(String problem) {
        return new InvalidInputException(file + ", line " + line + ": " + problem);
    }
}
