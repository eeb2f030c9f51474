package io.querysmith.platform.home;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Where each piece of local state lies under {@code QUERYSMITH_HOME}. */
public record Home(Path root) {

    public Home {
        root = root.toAbsolutePath().normalize();
    }

    public Path kafkaData() {
        return root.resolve("kafka");
    }

    public Path postgresData() {
        return root.resolve("postgres");
    }

    public Path postgresBinaries() {
        return root.resolve("tools");
    }

    public Path startCaches() {
        return root.resolve("tools/aot");
    }

    public Path logs() {
        return root.resolve("logs");
    }

    public Path log(String processName) {
        return logs().resolve(processName + ".log");
    }

    /** What describes the running platform. Nothing here outlives it. */
    public Path live() {
        return root.resolve("live");
    }

    public Path lock() {
        return root.resolve("platform.lock");
    }

    public String apiKey() throws IOException {
        return Secrets.readOrCreate(root.resolve("secrets/api-key"), "qs_");
    }

    public String postgresPassword() throws IOException {
        return Secrets.readOrCreate(root.resolve("secrets/postgres-password"), "");
    }

    public String internalSecret() throws IOException {
        return Secrets.readOrCreate(root.resolve("secrets/internal-secret"), "");
    }

    public boolean exists() {
        return Files.isDirectory(root);
    }
}
