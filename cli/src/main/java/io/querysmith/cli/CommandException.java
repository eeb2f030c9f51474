package io.querysmith.cli;

/** A command failed through no fault of its input. The message is shown as it is. */
public class CommandException extends RuntimeException {

    public CommandException(String message) {
        super(message);
    }

    public CommandException(String message, Throwable cause) {
        super(message, cause);
    }
}
