package io.querysmith.platform.supervisor;

import io.querysmith.platform.Installation;
import io.querysmith.platform.PlatformException;
import io.querysmith.platform.PlatformStatus;
import io.querysmith.platform.home.Home;
import io.querysmith.platform.process.JavaCommand;
import io.querysmith.platform.process.LogFiles;
import io.querysmith.platform.process.Program;
import io.querysmith.platform.process.Supervised;
import io.querysmith.platform.process.Termination;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The background process that runs one home's platform for as long as anyone needs it. */
public final class Supervisor {

    public static final String NAME = "supervisor";

    /** How long each of the two stages of a stop may take before it is forced. A trainer saves within it. */
    public static final Duration GRACE = Duration.ofSeconds(45);

    private static final System.Logger LOG = System.getLogger(Supervisor.class.getName());
    private static final Duration USERS_POLL = Duration.ofSeconds(1);

    private final Home home;
    private final Topology topology;
    private final StartCaches caches;
    private final List<Supervised> backends;
    private final List<Supervised> services;

    private Supervisor(Home home, Topology topology, StartCaches caches) throws IOException {
        this.home = home;
        this.topology = topology;
        this.caches = caches;
        Snapshot snapshot = new Snapshot(home);
        this.backends =
                supervised(List.of(caches.cached(topology.kafka(), snapshot.platformJars()), topology.postgres()));
        List<Program> programs = new ArrayList<>();
        for (ServiceProgram program : topology.services()) {
            programs.add(caches.cached(program, snapshot.jarsOf(program.service())));
        }
        this.services = supervised(programs);
    }

    /** Starts a supervisor with the given environment, which it passes on. The caller holds the home's lock. */
    public static void spawn(Home home, Installation installation, int gatewayPort, Map<String, String> environment)
            throws IOException {
        Snapshot snapshot = new Snapshot(home);
        snapshot.takeServices(installation);
        ProcessBuilder builder = JavaCommand.of(
                home,
                List.of(
                        JavaCommand.QUICK_START,
                        "-Xmx192m",
                        "-Dorg.slf4j.simpleLogger.defaultLogLevel=error",
                        "-Djava.util.logging.SimpleFormatter.format=%1$tF %1$tT %4$s %5$s%6$s%n"),
                "-cp",
                snapshot.takeClassPath(),
                Supervisor.class.getName(),
                home.root().toString(),
                Integer.toString(gatewayPort),
                installation.root().toAbsolutePath().toString());
        builder.environment().clear();
        builder.environment().putAll(environment);
        new LiveState(home).recordSupervisor(LogFiles.start(builder, home.log(NAME)));
    }

    /** Arguments: the home, the gateway's port, and the installation. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        Terminal.detach();
        Home home = new Home(Path.of(arguments[0]));
        Supervisor supervisor = new Supervisor(
                home,
                Topology.plan(home, Integer.parseInt(arguments[1])),
                new StartCaches(home, new Installation(Path.of(arguments[2]))));
        Runtime.getRuntime().addShutdownHook(new Thread(supervisor::stop));
        Thread.ofVirtual().start(supervisor::start);
        Users users = new Users(home);
        Ballast ballast = new Ballast(home);
        while (users.any()) {
            ballast.tend();
            Thread.sleep(USERS_POLL);
        }
    }

    private void start() {
        try {
            Supervised.startAll(backends);
            Supervised.startAll(services);
            LOG.log(Level.INFO, "The platform is up at {0}", topology.url());
            caches.fillMissing();
        } catch (PlatformException | InterruptedException e) {
            LOG.log(Level.ERROR, e.getMessage());
            report(state -> state.recordFailure(String.valueOf(e.getMessage())));
        }
    }

    /** Services go first, so that they can still commit what they have in hand. */
    private void stop() {
        try {
            caches.stop();
            Supervised.stopAll(services, GRACE);
            Supervised.stopAll(backends, GRACE);
            Termination.end(ProcessHandle.current().children().toList(), GRACE);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private List<Supervised> supervised(List<Program> programs) {
        return programs.stream()
                .map(program -> new Supervised(program, home.log(program.name()), this::publish))
                .toList();
    }

    private synchronized void publish() {
        var processes = Stream.concat(backends.stream(), services.stream())
                .map(Supervised::status)
                .toList();
        var status = new PlatformStatus(
                topology.url(), topology.apiKey(), topology.kafka().bootstrapServers(), processes);
        report(state -> state.publish(status));
    }

    private interface Report {
        void writeTo(LiveState state) throws IOException;
    }

    /** A full disk must not end supervision. */
    private void report(Report report) {
        try {
            report.writeTo(new LiveState(home));
        } catch (IOException e) {
            LOG.log(Level.WARNING, "Cannot write to " + home.live(), e);
        }
    }
}
