package io.querysmith.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;

/** Runs the Python of {@code tests/python/install}. */
public final class Python {
    public static final Path SCRIPTS = Checkout.ROOT.resolve("tests/python");

    private Python() {}

    /** Fails with all that it printed, unless it succeeds. */
    public static void run(Map<String, String> environment, Stream<?> arguments)
            throws IOException, InterruptedException {
        lastLineOf(environment, Stream.concat(Stream.of(interpreter()), arguments));
    }

    static Path interpreter() throws IOException, InterruptedException {
        return Path.of(lastLineOf(Map.of(), Stream.of(SCRIPTS.resolve("install"))), "bin/python");
    }

    private static String lastLineOf(Map<String, String> environment, Stream<?> command)
            throws IOException, InterruptedException {
        var builder = new ProcessBuilder(command.map(Object::toString).toList());
        builder.environment().putAll(environment);
        builder.environment().put("HF_HUB_OFFLINE", "1");
        builder.environment()
                .put(
                        "PYTHONPATH",
                        Checkout.ROOT.resolve("libs/engine/src/test/python").toString());
        Process process = builder.redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output.lines().reduce("", (_, last) -> last);
    }
}
