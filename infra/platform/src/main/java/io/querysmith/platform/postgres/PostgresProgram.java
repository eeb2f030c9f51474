package io.querysmith.platform.postgres;

import com.sun.security.auth.module.UnixSystem;
import io.querysmith.platform.home.PrivateFiles;
import io.querysmith.platform.process.Ports;
import io.querysmith.platform.process.Program;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.file.PathUtils;

/**
 * A real, durable PostgreSQL server on loopback. It is run directly, not through {@code pg_ctl}, so that it stays our
 * child and its death is noticed.
 *
 * @param binaries a cache for the unpacked distribution
 */
public record PostgresProgram(Path binaries, Path data, int port, String password) implements Program {

    public static final String NAME = "postgres";
    public static final String USER = "querysmith";

    private static final int STATUS_LINE = 7;

    @Override
    public String name() {
        return NAME;
    }

    public String jdbcUrl() {
        return "jdbc:postgresql://" + Ports.HOST + ":" + port + "/postgres";
    }

    @Override
    public ProcessBuilder prepare() throws IOException, InterruptedException {
        Path bin = PostgresBinaries.unpackedIn(binaries);
        if (!Files.isDirectory(data)) {
            initialise(bin);
        }
        return unprivileged(
                bin.resolve("postgres").toString(),
                "-D",
                data.toString(),
                "--listen_addresses=" + Ports.HOST,
                "--port=" + port,
                "--unix_socket_directories=",
                "--fsync=on",
                "--synchronous_commit=on",
                "--max_connections=300",
                "--shared_buffers=64MB");
    }

    /** Reads the server's own status file, as {@code pg_ctl} does. After a crash the file still names the old pid. */
    @Override
    public boolean isReady(Process process) {
        try {
            List<String> lines = Files.readAllLines(data.resolve("postmaster.pid"));
            return lines.size() > STATUS_LINE
                    && lines.getFirst().equals(Long.toString(process.pid()))
                    && lines.get(STATUS_LINE).strip().equals("ready");
        } catch (IOException notWrittenYet) {
            return false;
        }
    }

    @Override
    public String toString() {
        return jdbcUrl();
    }

    /** Works in a draft folder, so that an interrupted first start leaves no half-made database. */
    private void initialise(Path bin) throws IOException, InterruptedException {
        Path draft = data.resolveSibling(data.getFileName() + ".draft");
        if (Files.exists(draft)) {
            PathUtils.deleteDirectory(draft);
        }
        Path passwordFile = draft.resolve("password");
        PrivateFiles.write(passwordFile, password);
        Process initdb = unprivileged(
                        bin.resolve("initdb").toString(),
                        "--pgdata=" + draft.resolve("data"),
                        "--username=" + USER,
                        "--pwfile=" + passwordFile,
                        "--auth=scram-sha-256",
                        "--encoding=UTF8",
                        "--locale=C")
                .redirectErrorStream(true)
                .start();
        String output = new String(initdb.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (initdb.waitFor() != 0) {
            throw new IOException("initdb said: " + output.strip());
        }
        Files.move(draft.resolve("data"), data, StandardCopyOption.ATOMIC_MOVE);
        PathUtils.deleteDirectory(draft);
    }

    /** PostgreSQL refuses to run as root, the usual user in a container. In a new user namespace it is nobody. */
    private static ProcessBuilder unprivileged(String... command) {
        List<String> line = new ArrayList<>(new UnixSystem().getUid() == 0 ? List.of("unshare", "--user") : List.of());
        line.addAll(List.of(command));
        ProcessBuilder builder = new ProcessBuilder(line);
        // A locale that is named but not installed stops the server.
        builder.environment().put("LC_ALL", "C");
        return builder;
    }
}
