package io.querysmith.tests.operations.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.querysmith.platform.process.Termination;
import io.querysmith.tests.operations.manifest.Commands;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One process of the cluster. Nothing starts it again but {@link #start}, and its folders and log outlive it. */
public final class Container {
    private static final Duration PATIENCE = Duration.ofMinutes(5);
    private static final Duration PROBE_PERIOD = Duration.ofMillis(250);

    private final String name;
    private final Callable<ProcessBuilder> command;
    private final Predicate<Process> probe;
    private final Path output;
    private final Path errors;
    private volatile @Nullable Process process;
    private volatile @Nullable Process probed;
    private volatile boolean withdrawn;

    Container(String name, Path folder, Callable<ProcessBuilder> command, Predicate<Process> probe) throws IOException {
        Files.createDirectories(folder);
        this.name = name;
        this.command = command;
        this.probe = probe;
        this.output = Files.writeString(folder.resolve(name + ".out"), "");
        this.errors = Files.writeString(folder.resolve(name + ".err"), "");
    }

    public String name() {
        return name;
    }

    /** Returns at once. */
    public Container start() {
        assertThat(isAlive()).as(name + " already runs").isFalse();
        Process started = launch();
        process = started;
        withdrawn = false;
        Thread.startVirtualThread(() -> probeUntilReady(started));
        return this;
    }

    public Container awaitReady() {
        await(name + " is ready").atMost(PATIENCE).until(() -> isServing() || !isAlive());
        assertThat(isAlive())
                .withFailMessage(() -> name + " has ended:\n" + log())
                .isTrue();
        return this;
    }

    /** SIGKILL, for its children too. Returns when they have ended. */
    public Container kill() {
        List<ProcessHandle> family = family();
        family.forEach(ProcessHandle::destroyForcibly);
        await(name + " is dead")
                .pollInSameThread()
                .atMost(PATIENCE)
                .pollDelay(Duration.ZERO)
                .until(() -> !isAlive() && family.stream().noneMatch(Termination::isRunning));
        return this;
    }

    /** SIGTERM, once its Service has stopped sending it connections. Returns at once. */
    public Container terminate() {
        withdrawn = true;
        requireNonNull(process).toHandle().destroy();
        return this;
    }

    public int awaitExit() {
        await(name + " has ended").atMost(PATIENCE).until(() -> !isAlive());
        return requireNonNull(process).exitValue();
    }

    /** SIGSTOP. Its open connections hang, and its Service sends it no new ones. */
    public Container pause() {
        withdrawn = true;
        signal("STOP");
        return this;
    }

    public Container resume() {
        signal("CONT");
        withdrawn = false;
        return this;
    }

    public boolean isAlive() {
        Process current = process;
        return current != null && current.isAlive();
    }

    /** It has passed its probe since its last start, and is neither paused nor stopping. */
    public boolean isServing() {
        return isAlive() && probed == process && !withdrawn;
    }

    /** Standard output, of all its starts. */
    public String output() {
        return read(output);
    }

    /** Standard output, and then standard error. */
    public String log() {
        return read(output) + read(errors);
    }

    @Override
    public String toString() {
        return name;
    }

    private Process launch() {
        try {
            return command.call()
                    .redirectOutput(ProcessBuilder.Redirect.appendTo(output.toFile()))
                    .redirectError(ProcessBuilder.Redirect.appendTo(errors.toFile()))
                    .start();
        } catch (Exception e) {
            throw new IllegalStateException("Cannot start " + name, e);
        }
    }

    private void probeUntilReady(Process started) {
        await().forever()
                .dontCatchUncaughtExceptions()
                .pollInSameThread()
                .pollInterval(PROBE_PERIOD)
                .until(() -> !started.isAlive() || probe.test(started));
        if (started.isAlive()) {
            probed = started;
        }
    }

    private List<ProcessHandle> family() {
        return Stream.ofNullable(process)
                .filter(Process::isAlive)
                .flatMap(parent -> Stream.concat(Stream.of(parent.toHandle()), parent.descendants()))
                .toList();
    }

    /** Java sends only TERM and KILL. */
    private void signal(String signal) {
        String pids = family().stream().map(each -> Long.toString(each.pid())).collect(joining(" "));
        assertThat(pids).as("processes of " + name).isNotEmpty();
        Commands.output("bash", "-c", "kill -s " + signal + " " + pids);
    }

    private static String read(Path file) {
        try {
            return new String(Files.readAllBytes(file), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
