package io.querysmith.testkit;

import static java.util.Objects.requireNonNull;

import io.querysmith.platform.home.Home;
import io.querysmith.platform.process.JavaCommand;
import io.querysmith.platform.process.Ports;
import io.querysmith.platform.process.Program;
import io.querysmith.platform.process.Supervised;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** S3Proxy, a real S3-compatible server that checks signatures, as a process on loopback with one bucket. */
public final class S3Server implements AutoCloseable {
    public static final String BUCKET = "querysmith";
    public static final String ACCESS_KEY_ID = "test-access-key";
    public static final String SECRET_ACCESS_KEY = "test-secret-access-key-of-s3";

    private final Supervised process;
    private final URI endpoint;

    private S3Server(Supervised process, URI endpoint) {
        this.process = process;
        this.endpoint = endpoint;
    }

    public static S3Server start(Path folder) throws IOException, InterruptedException {
        URI endpoint = URI.create("http://" + Ports.HOST + ":" + new Ports().next());
        Path objects = folder.resolve("objects");
        Files.createDirectories(objects.resolve(BUCKET));
        Path settings = Files.writeString(folder.resolve("s3proxy.properties"), """
                s3proxy.endpoint=%s
                s3proxy.authorization=aws-v4
                s3proxy.identity=%s
                s3proxy.credential=%s
                jclouds.provider=filesystem-nio2
                jclouds.identity=unused
                jclouds.credential=unused
                jclouds.filesystem.basedir=%s
                """.formatted(
                        endpoint, ACCESS_KEY_ID, SECRET_ACCESS_KEY, objects));
        var process =
                new Supervised(new S3Proxy(new Home(folder), settings, endpoint), folder.resolve("s3.log"), () -> {});
        Supervised.startAll(List.of(process));
        return new S3Server(process, endpoint);
    }

    public URI endpoint() {
        return endpoint;
    }

    /** Kills it. It comes back by itself, on the same port. */
    public void crash() {
        ProcessHandle.of(requireNonNull(process.status().pid())).ifPresent(ProcessHandle::destroyForcibly);
    }

    @Override
    public void close() throws InterruptedException {
        Supervised.stopAll(List.of(process), Duration.ZERO);
    }

    private record S3Proxy(Home home, Path settings, URI endpoint) implements Program {
        @Override
        public String name() {
            return "s3";
        }

        @Override
        public int port() {
            return endpoint.getPort();
        }

        @Override
        public ProcessBuilder prepare() {
            Path jar =
                    Path.of(System.getProperty("querysmith.checkout"), "infra/test-kit/target/dependency/s3proxy.jar");
            return JavaCommand.of(
                    home,
                    List.of(JavaCommand.QUICK_START),
                    "-jar",
                    jar.toString(),
                    "--properties",
                    settings.toString());
        }

        @Override
        public boolean isReady(Process process) {
            return Ports.isListening(port());
        }
    }
}
