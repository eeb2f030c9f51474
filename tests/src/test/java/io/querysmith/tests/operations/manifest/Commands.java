package io.querysmith.tests.operations.manifest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Writer;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** Runs short programs to their end. */
public final class Commands {
    private Commands() {}

    public static String output(Object... command) {
        return output(
                new ProcessBuilder(Stream.of(command).map(Object::toString).toList()), "");
    }

    /** Fails with what the program said on standard error, unless it succeeds. */
    public static String output(ProcessBuilder command, String input) {
        try {
            Process process = command.start();
            var errors = CompletableFuture.supplyAsync(
                    () -> process.errorReader(UTF_8).lines().collect(joining("\n")), Thread::startVirtualThread);
            try (Writer writer = process.outputWriter(UTF_8)) {
                writer.write(input);
            }
            String output = new String(process.getInputStream().readAllBytes(), UTF_8);
            assertThat(process.waitFor())
                    .as("%s: %s", command.command(), errors.join())
                    .isZero();
            return output;
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException("Cannot run " + command.command(), e);
        }
    }
}
