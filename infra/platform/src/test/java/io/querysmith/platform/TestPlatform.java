package io.querysmith.platform;

import static java.util.stream.Collectors.toMap;

import io.querysmith.platform.home.Home;
import io.querysmith.platform.postgres.PostgresProgram;
import io.querysmith.platform.process.Ports;
import io.querysmith.platform.process.ProcessStatus;
import io.querysmith.platform.supervisor.LiveState;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A home with the real supervisor, Kafka and PostgreSQL, and stand-ins for the services. */
final class TestPlatform {

    final Home home;
    final Path checkout;
    final LocalPlatform platform;
    final int port = new Ports().next();
    final Map<String, String> environment =
            new HashMap<>(Map.of("PATH", System.getenv("PATH"), "QUERYSMITH_AOT_CACHE", "false"));

    TestPlatform(Path folder) throws IOException {
        home = new Home(folder.resolve("a home"));
        checkout = folder.resolve("a checkout");
        platform = new LocalPlatform(home);
        StandInService.install(checkout);
        Path unpacked = Files.createDirectories(Path.of(System.getProperty("querysmith.checkout"), ".build"));
        Files.createDirectories(home.root());
        Files.createSymbolicLink(home.postgresBinaries(), unpacked);
    }

    void remove() throws IOException, InterruptedException {
        platform.stop();
        Files.delete(home.postgresBinaries());
    }

    LocalPlatform.Lease acquire() throws IOException, InterruptedException {
        return platform.acquire(checkout, port, environment);
    }

    PlatformStatus up() throws IOException, InterruptedException {
        try (var lease = acquire()) {
            PlatformStatus status = lease.awaitReady();
            lease.keep();
            return status;
        }
    }

    ProcessStatus process(String name) throws IOException {
        return platform.status().orElseThrow().processes().stream()
                .filter(process -> process.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    ProcessHandle supervisor() throws IOException {
        return new LiveState(home).supervisor().orElseThrow();
    }

    List<ProcessHandle> everyProcess() throws IOException {
        return Stream.concat(Stream.of(supervisor()), supervisor().descendants())
                .toList();
    }

    Map<String, String> environmentOf(Service service) throws IOException {
        return Files.readAllLines(home.log(service.folder())).stream()
                .map(line -> line.split("=", 2))
                .filter(pair -> pair.length == 2)
                .collect(toMap(pair -> pair[0], pair -> pair[1], (_, latest) -> latest));
    }

    Connection connect(String password) throws IOException, SQLException {
        return DriverManager.getConnection(
                environmentOf(Service.GATEWAY).get("QUARKUS_DATASOURCE_JDBC_URL"), PostgresProgram.USER, password);
    }

    /** The first value of the last statement's result. */
    String sql(String statements) throws IOException, SQLException {
        try (var connection = connect(home.postgresPassword());
                var statement = connection.createStatement()) {
            for (boolean hasRows = statement.execute(statements); !hasRows; ) {
                hasRows = statement.getMoreResults();
            }
            statement.getResultSet().next();
            return statement.getResultSet().getString(1);
        }
    }
}
