package io.querysmith.platform;

/** The local platform could not do what was asked. The message is written for the user, and names the remedy. */
public class PlatformException extends RuntimeException {

    public PlatformException(String message) {
        super(message);
    }

    public PlatformException(String message, Throwable cause) {
        super(message, cause);
    }
}
