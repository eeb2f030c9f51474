package io.querysmith.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.testdata.Golden;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Runs {@code samples/analytics/scores.py} with the packages that it asks for. */
final class SampleConsumer {

    private static final Path SAMPLE = Checkout.ROOT.resolve("samples/analytics");
    private static final Path PACKAGES = Checkout.ROOT.resolve("tests/target/sample-packages");

    private SampleConsumer() {}

    /** Gives the lines that it prints. */
    static List<JsonNode> run(Path output, String... arguments) throws IOException, InterruptedException {
        Python.run(
                Map.of(),
                Stream.of(
                        "-m",
                        "uv",
                        "pip",
                        "install",
                        "--target",
                        PACKAGES,
                        "--requirement",
                        SAMPLE.resolve("requirements.txt")));
        var builder = new ProcessBuilder(Stream.concat(
                                Stream.of(
                                        Python.interpreter().toString(),
                                        SAMPLE.resolve("scores.py").toString()),
                                Stream.of(arguments))
                        .toList())
                .redirectOutput(output.toFile());
        builder.environment().put("PYTHONPATH", PACKAGES.toString());
        Process process = builder.start();
        String errors = new String(process.getErrorStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(errors).isZero();
        return Golden.read(output);
    }
}
