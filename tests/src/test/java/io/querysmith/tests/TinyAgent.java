package io.querysmith.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Makes the model of {@code tests/python/tiny_agent.py}. */
final class TinyAgent {
    private static final Path SCRIPTS = Checkout.ROOT.resolve("tests/python");

    private TinyAgent() {}

    static void make(Path folder, List<String> words) throws IOException, InterruptedException {
        Path python = Path.of(lastLineOf(Stream.of(SCRIPTS.resolve("install"))), "bin/python");
        lastLineOf(Stream.concat(Stream.of(python, SCRIPTS.resolve("tiny_agent.py"), folder), words.stream()));
    }

    private static String lastLineOf(Stream<?> command) throws IOException, InterruptedException {
        var builder = new ProcessBuilder(command.map(Object::toString).toList());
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
