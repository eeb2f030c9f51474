package io.querysmith.tests.operations.cluster;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.platform.postgres.PostgresProgram;
import io.querysmith.tests.Checkout;
import io.querysmith.tests.operations.manifest.Manifests;
import io.querysmith.tests.operations.manifest.Trees;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A real PostgreSQL, set up as CloudNativePG would from the manifests: TLS, their rules, and an owner who is no superuser. */
public final class Postgres {
    private static final int PORT = 5432;
    private static final String LAST_RULE = "host all all all scram-sha-256";

    private final String address;
    private final String database;
    private final String owner;
    private final String ownersPassword;
    private final PostgresProgram server;
    private final Path authority;
    private final Container container;

    Postgres(Manifests manifests, Node node) throws IOException {
        JsonNode cluster = manifests.only("Cluster");
        String name = Manifests.nameOf(cluster);
        Path folder = Files.createDirectory(node.folder().resolve("postgres"));
        address = node.dns().register(name + "-rw");
        database = cluster.at("/spec/bootstrap/initdb/database").asText();
        owner = cluster.at("/spec/bootstrap/initdb/owner").asText();
        ownersPassword = node.secrets().newPassword();
        server = new PostgresProgram(
                Checkout.ROOT.resolve(".build"),
                folder.resolve("data"),
                PORT,
                node.secrets().newPassword());

        Certificate certificate = Certificate.issue(folder, name + "-rw", address);
        node.secrets().create(name + "-ca", Map.of("ca.crt", certificate.certificate()));
        node.secrets().create(name + "-app", Map.of("username", owner, "password", ownersPassword));
        authority = Files.writeString(folder.resolve("server.crt"), certificate.certificate());
        Path key = Files.writeString(folder.resolve("server.key"), certificate.privateKey());
        Files.setPosixFilePermissions(key, PosixFilePermissions.fromString("rw-------"));
        List<String> rules = new ArrayList<>(Trees.texts(cluster.at("/spec/postgresql/pg_hba")));
        rules.add(LAST_RULE);

        List<String> options = List.of(
                "--listen_addresses=" + address,
                "--max_connections="
                        + cluster.at("/spec/postgresql/parameters/max_connections")
                                .asText(),
                "--hba_file=" + Files.write(folder.resolve("pg_hba.conf"), rules),
                "--ssl=on",
                "--ssl_cert_file=" + authority,
                "--ssl_key_file=" + key);
        container = node.container(
                PostgresProgram.NAME,
                () -> {
                    ProcessBuilder postgres = server.prepare();
                    postgres.command().addAll(options);
                    return postgres;
                },
                server::isReady);
    }

    public Container container() {
        return container;
    }

    /** To the services' database, as the services' user. */
    public Connection connect() throws SQLException {
        return connect("verify-full");
    }

    public Connection connect(String sslMode) throws SQLException {
        return DriverManager.getConnection(url(database, sslMode), owner, ownersPassword);
    }

    /** The server's first user has the owner's name, so it steps aside for a role with fewer rights. */
    void bootstrap() throws SQLException {
        String url = url("postgres", "verify-full");
        execute(
                url,
                PostgresProgram.USER,
                "CREATE ROLE operator SUPERUSER LOGIN PASSWORD '%s'".formatted(server.password()));
        execute(
                url,
                "operator",
                "ALTER ROLE %s RENAME TO postgres".formatted(PostgresProgram.USER),
                "CREATE ROLE %s LOGIN PASSWORD '%s'".formatted(owner, ownersPassword),
                "CREATE DATABASE %s OWNER %s".formatted(database, owner));
    }

    private void execute(String url, String superuser, String... statements) throws SQLException {
        try (Connection connection = DriverManager.getConnection(url, superuser, server.password());
                Statement statement = connection.createStatement()) {
            for (String sql : statements) {
                statement.execute(sql);
            }
        }
    }

    private String url(String name, String sslMode) {
        return "jdbc:postgresql://%s:%d/%s?sslmode=%s&sslrootcert=%s"
                .formatted(address, PORT, name, sslMode, authority);
    }
}
