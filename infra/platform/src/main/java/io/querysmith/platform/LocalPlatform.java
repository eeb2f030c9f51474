package io.querysmith.platform;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.platform.home.Home;
import io.querysmith.platform.home.HomeLock;
import io.querysmith.platform.kafka.KafkaProgram;
import io.querysmith.platform.postgres.PostgresProgram;
import io.querysmith.platform.process.Ports;
import io.querysmith.platform.process.ProcessStatus;
import io.querysmith.platform.process.Termination;
import io.querysmith.platform.supervisor.LiveState;
import io.querysmith.platform.supervisor.Supervisor;
import io.querysmith.platform.supervisor.Users;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Starts, finds and stops the platform of one home. */
public final class LocalPlatform {

    private static final List<String> BACKENDS = List.of(KafkaProgram.NAME, PostgresProgram.NAME);
    private static final Duration START_LIMIT = Duration.ofMinutes(5);
    private static final Duration POLL = Duration.ofMillis(100);

    private final Home home;
    private final LiveState state;
    private final Users users;

    public LocalPlatform(Home home) {
        this.home = home;
        this.state = new LiveState(home);
        this.users = new Users(home);
    }

    /** The names that have a log. */
    public static List<String> processNames() {
        return Stream.of(
                        Stream.of(Supervisor.NAME),
                        BACKENDS.stream(),
                        Arrays.stream(Service.values()).map(Service::folder))
                .flatMap(names -> names)
                .toList();
    }

    /**
     * Joins the home's platform, starting it if need be, without waiting for it to be ready.
     *
     * @param installation the root of an {@link Installation}
     * @param environment what a newly started platform passes on to its services
     */
    public Lease acquire(Path installation, int gatewayPort, Map<String, String> environment)
            throws IOException, InterruptedException {
        return HomeLock.holding(home, () -> {
            if (state.supervisor().isPresent() && users.any()) {
                return new Lease(users.addThisProcess());
            }
            endEverything();
            if (!Ports.isFree(gatewayPort)) {
                throw new InvalidInputException("Port " + gatewayPort + " is in use, or not open to this user."
                        + " Stop what listens there, or set QUERYSMITH_PORT to a free port.");
            }
            Lease lease = new Lease(users.addThisProcess());
            Supervisor.spawn(home, new Installation(installation), gatewayPort, environment);
            return lease;
        });
    }

    /** Empty unless a supervisor is running. */
    public Optional<PlatformStatus> status() throws IOException {
        return state.supervisor().isPresent() ? state.status() : Optional.empty();
    }

    /** The platform's living processes, even if their supervisor was killed. */
    public List<ProcessHandle> processes() throws IOException {
        return processes(_ -> true);
    }

    /** Ends every process of the platform, whoever uses it. Returns whether there was any. */
    public boolean stop() throws IOException, InterruptedException {
        return home.exists() && HomeLock.holding(home, this::endEverything);
    }

    private boolean endEverything() throws IOException, InterruptedException {
        List<ProcessHandle> supervisor = state.supervisor().stream().toList();
        boolean wasRunning = !supervisor.isEmpty() || !processes().isEmpty();
        Termination.end(supervisor, Supervisor.GRACE.multipliedBy(3));
        Termination.end(processes(name -> !BACKENDS.contains(name)), Supervisor.GRACE);
        Termination.end(processes(BACKENDS::contains), Supervisor.GRACE);
        state.clear();
        return wasRunning;
    }

    private List<ProcessHandle> processes(Predicate<String> named) throws IOException {
        return state.status().stream()
                .flatMap(status -> status.processes().stream())
                .filter(process -> named.test(process.name()))
                .map(ProcessStatus::pid)
                .flatMap(pid -> pid == null ? Stream.empty() : state.ownProcess(pid).stream())
                .toList();
    }

    /** A command's claim on the platform. Closing the last one stops a platform that nobody chose to keep. */
    public final class Lease implements AutoCloseable {

        private final Path marker;

        private Lease(Path marker) {
            this.marker = marker;
        }

        /** Waits until every process serves. */
        public PlatformStatus awaitReady() throws IOException, InterruptedException {
            Instant deadline = Instant.now().plus(START_LIMIT);
            while (Instant.now().isBefore(deadline)) {
                Optional<String> failure = state.failure();
                if (failure.isPresent()) {
                    throw new PlatformException(failure.get());
                }
                if (state.supervisor().isEmpty()) {
                    throw new PlatformException(
                            "The platform stopped while it was starting. See " + home.log(Supervisor.NAME));
                }
                Optional<PlatformStatus> status = state.status();
                if (status.isPresent() && status.get().allRunning()) {
                    return status.get();
                }
                Thread.sleep(POLL);
            }
            throw new PlatformException(
                    "The platform was not ready after " + START_LIMIT.toMinutes() + " minutes. See " + home.logs());
        }

        /** Leaves the platform running after this process has ended, until {@link LocalPlatform#stop()}. */
        public void keep() throws IOException {
            users.keepUntilStopped();
        }

        @Override
        public void close() throws IOException {
            try {
                HomeLock.holding(home, () -> Files.deleteIfExists(marker) && !users.any() && endEverything());
            } catch (InterruptedException e) {
                // The supervisor finishes the stop by itself.
                Thread.currentThread().interrupt();
            }
        }
    }
}
