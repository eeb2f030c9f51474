package io.querysmith.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs the oracles in {@code src/test/python}, installing their packages first if need be. */
public final class Python {
    private static final Path CHECKOUT = Path.of(System.getProperty("querysmith.checkout"));
    private static final Path ENVIRONMENT =
            Path.of(outputOf(List.of(CHECKOUT.resolve("tests/python/install").toString()))
                    .strip());

    private Python() {}

    public static String run(String script, List<String> arguments) {
        List<String> command = new ArrayList<>();
        command.add(ENVIRONMENT.resolve("bin/python").toString());
        command.add(
                CHECKOUT.resolve("libs/engine/src/test/python").resolve(script).toString());
        command.addAll(arguments);
        return outputOf(command);
    }

    private static String outputOf(List<String> command) {
        try {
            Path errors = Files.createTempFile(Path.of("target"), "python", ".log");
            var builder = new ProcessBuilder(command).redirectError(errors.toFile());
            builder.environment().put("HF_HUB_OFFLINE", "1");
            Process process = builder.start();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            int status = process.onExit().join().exitValue();
            assertThat(status)
                    .as("%s said: %s", command, Files.readString(errors))
                    .isZero();
            Files.delete(errors);
            return output;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
