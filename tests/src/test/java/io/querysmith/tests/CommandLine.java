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
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Runs {@code ./querysmith} as a user would, with a home and a port of its own. */
public final class CommandLine {
    private static final Duration PATIENCE = Duration.ofMinutes(10);

    private final Path launcher;
    private final Path folder;
    private final Map<String, String> settings;
    private final List<String> wrapper;
    private final int port;

    public CommandLine(Path folder) throws IOException {
        this(folder, Map.of(), List.of());
    }

    /** {@code settings} win over the usual ones, and {@code wrapper} is a command that runs the rest of its line. */
    public CommandLine(Path folder, Map<String, String> settings, List<String> wrapper) throws IOException {
        this(folder, settings, wrapper, Checkout.ROOT);
    }

    CommandLine(Path folder, Map<String, String> settings, List<String> wrapper, Path installation) throws IOException {
        this.launcher = installation.resolve("querysmith");
        this.folder = folder;
        this.settings = settings;
        this.wrapper = wrapper;
        try (ServerSocket socket = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
            this.port = socket.getLocalPort();
        }
    }

    public Path home() {
        return folder.resolve("a home");
    }

    public Result run(Object... arguments) throws IOException, InterruptedException {
        return start(arguments).finish();
    }

    public Running start(Object... arguments) throws IOException {
        Path out = Files.createTempFile(folder, "out", "");
        Path err = Files.createTempFile(folder, "err", "");
        ProcessBuilder builder = new ProcessBuilder(Stream.of(wrapper, List.of(launcher), List.of(arguments))
                        .flatMap(List::stream)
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
        // Making the caches costs more than a few starts gain.
        environment.put("QUERYSMITH_AOT_CACHE", "false");
        environment.putAll(settings);
        return new Running(builder.start(), out, err);
    }

    public record Running(Process process, Path out, Path err) {
        public Result finish() throws IOException, InterruptedException {
            if (!process.waitFor(PATIENCE)) {
                process.destroy();
                throw new AssertionError("The command did not end:\n" + Files.readString(err));
            }
            return new Result(process.exitValue(), Files.readString(out), Files.readString(err));
        }
    }

    public record Result(int status, String out, String err) {
        public Result succeeded() {
            assertThat(status).as(err).isZero();
            return this;
        }

        public JsonNode json() throws IOException {
            return Json.mapper().readTree(succeeded().out());
        }
    }
}
