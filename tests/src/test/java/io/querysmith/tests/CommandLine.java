package io.querysmith.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.contracts.json.Json;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Runs {@code ./querysmith} as a user would, with a home and a port of its own. */
final class CommandLine {
    private static final Duration PATIENCE = Duration.ofMinutes(10);

    private final Path folder;
    private final int port;

    CommandLine(Path folder) throws IOException {
        this.folder = folder;
        try (ServerSocket socket = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
            this.port = socket.getLocalPort();
        }
    }

    Path home() {
        return folder.resolve("a home");
    }

    Result run(Object... arguments) throws IOException, InterruptedException {
        return start(arguments).finish();
    }

    Running start(Object... arguments) throws IOException {
        Path out = Files.createTempFile(folder, "out", "");
        Path err = Files.createTempFile(folder, "err", "");
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.concat(Stream.of(Checkout.ROOT.resolve("querysmith")), Stream.of(arguments))
                                .map(Object::toString)
                                .toList())
                .directory(Checkout.ROOT.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        Map<String, String> environment = builder.environment();
        environment.keySet().removeIf(name -> name.startsWith("QUERYSMITH_") && !name.equals("QUERYSMITH_MODEL_CACHE"));
        environment.putIfAbsent(
                "QUERYSMITH_MODEL_CACHE",
                Path.of(System.getProperty("user.home"), ".cache/querysmith/models")
                        .toString());
        environment.put("QUERYSMITH_HOME", home().toString());
        environment.put("QUERYSMITH_PORT", Integer.toString(port));
        environment.keySet().removeAll(Set.of("VLLM_BASE_URL", "VLLM_API_KEY"));
        environment.put("QUERYSMITH_ROLLOUT_OUTAGE_LIMIT", "PT20S");
        environment.put("QUERYSMITH_NO_BUILD", "1");
        // Two threads that compete with other processes for their cores are slower than one.
        environment.put("QUERYSMITH_TRAINER_THREADS", "1");
        return new Running(builder.start(), out, err);
    }

    record Running(Process process, Path out, Path err) {
        Result finish() throws IOException, InterruptedException {
            if (!process.waitFor(PATIENCE)) {
                process.destroy();
                throw new AssertionError("The command did not end:\n" + Files.readString(err));
            }
            return new Result(process.exitValue(), Files.readString(out), Files.readString(err));
        }
    }

    record Result(int status, String out, String err) {
        Result succeeded() {
            assertThat(status).as(err).isZero();
            return this;
        }

        JsonNode json() throws IOException {
            return Json.mapper().readTree(succeeded().out());
        }
    }
}
