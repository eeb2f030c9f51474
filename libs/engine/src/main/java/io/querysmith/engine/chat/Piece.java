package io.querysmith.engine.chat;

/** A stretch of a reply whose meaning is settled. */
public sealed interface Piece {
    record Reasoning(String text) implements Piece {}

    record Content(String text) implements Piece {}

    /** {@code arguments} is as the model wrote it, so that the caller can tell what is wrong with it. */
    record Call(String name, String arguments) implements Piece {}
}
