package io.querysmith.cli;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.platform.PlatformException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import picocli.CommandLine.ExitCode;

/** What the user is told of an exception, in place of its stack trace. */
record Failure(int exitStatus, String message) {

    static Failure of(Throwable problem) {
        return switch (problem) {
            case InvalidInputException _ -> new Failure(ExitCode.USAGE, String.valueOf(problem.getMessage()));
            case CommandException _, PlatformException _ -> failed(String.valueOf(problem.getMessage()));
            case UncheckedIOException e when e.getCause() != null -> of(e.getCause());
            case AccessDeniedException e -> failed("You may not use " + e.getFile() + ". Check its permissions.");
            case NoSuchFileException e -> failed(e.getFile() + " does not exist.");
            case FileAlreadyExistsException e -> failed(e.getFile() + " is in the way. Move it elsewhere.");
            case IOException e -> failed("Reading or writing failed: " + e.getMessage());
            case OutOfMemoryError _ -> failed("Out of memory. Allow more, as in JAVA_TOOL_OPTIONS=-Xmx8g.");
            default -> failed("Something unexpected went wrong, which is a bug in Querysmith: " + problem);
        };
    }

    private static Failure failed(String message) {
        return new Failure(ExitCode.SOFTWARE, message);
    }
}
