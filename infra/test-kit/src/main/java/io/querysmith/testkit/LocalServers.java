package io.querysmith.testkit;

import io.querysmith.platform.home.Home;
import io.querysmith.platform.kafka.KafkaBroker;
import io.querysmith.platform.postgres.PostgresProgram;
import io.querysmith.platform.process.Ports;
import io.querysmith.platform.process.Supervised;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** The local platform's own broker and database. The broker runs inside the test's JVM, which saves starting one. */
final class LocalServers implements Servers {

    private static final Duration GRACE = Duration.ofSeconds(3);

    private final int kafkaPort;
    private final KafkaBroker broker;
    private final PostgresProgram postgres;
    private final List<Supervised> processes;

    LocalServers(Home home) throws IOException, InterruptedException {
        Ports ports = new Ports();
        // One unpacked PostgreSQL serves the tests of all modules.
        Path binaries = Path.of(System.getProperty("querysmith.checkout"), ".build");
        postgres = new PostgresProgram(binaries, home.postgresData(), ports.next(), home.postgresPassword());
        processes = List.of(new Supervised(postgres, home.log(postgres.name()), () -> {}));
        kafkaPort = ports.next();
        broker = KafkaBroker.start(home.kafkaData(), kafkaPort, ports.next());
        Supervised.startAll(processes);
    }

    @Override
    public String bootstrapServers() {
        return Ports.HOST + ":" + kafkaPort;
    }

    @Override
    public String jdbcUrl() {
        return postgres.jdbcUrl();
    }

    @Override
    public String username() {
        return PostgresProgram.USER;
    }

    @Override
    public String password() {
        return postgres.password();
    }

    @Override
    public void stop() throws InterruptedException {
        Supervised.stopAll(processes, GRACE);
        broker.close();
    }
}
