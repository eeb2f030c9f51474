package io.querysmith.contracts;

/** Input that the user can mend. The message names the cause and the remedy, and is shown as it is. */
public class InvalidInputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public InvalidInputException(String message) {
        super(message);
    }

    public InvalidInputException(String message, Throwable cause) {
        super(message, cause);
    }
}
