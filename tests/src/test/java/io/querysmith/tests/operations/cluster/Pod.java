package io.querysmith.tests.operations.cluster;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.platform.Service;
import io.querysmith.tests.operations.manifest.Image;
import io.querysmith.tests.operations.manifest.Workload;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.stream.Stream;

/** One replica of a service: its image's entry point, run with the variables and volumes of its Deployment. */
public final class Pod {
    private static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();
    private static final Duration TIMEOUT = Duration.ofSeconds(30);

    private final Image image;
    private final Workload workload;
    private final Path root;
    private final InetSocketAddress address;
    private final Container container;

    Pod(Image image, Workload workload, int replica, Node node, Map<String, String> extraEnvironment)
            throws IOException {
        String name = workload.name() + "-" + replica;
        this.image = image;
        this.workload = workload;
        this.root = node.folder().resolve("pods").resolve(name);
        this.address = new InetSocketAddress(node.dns().register(name), workload.port("http"));
        ProcessBuilder command = image.unpackIn(root);
        for (Map.Entry<String, JsonNode> mount : workload.mounts().entrySet()) {
            mount(mount.getValue(), path(mount.getKey()), node.secrets());
        }

        Map<String, String> environment = command.environment();
        workload.environment(node.secrets())
                .forEach((variable, value) -> environment.put(variable, withLocalPaths(value)));
        environment.put("QUARKUS_HTTP_HOST", address.getHostString());
        environment.putAll(extraEnvironment);
        environment.put("JAVA_OPTS", String.join(" ", confinement(node.dns()), TestSettings.JVM_FLAGS));
        this.container = node.container(name, () -> command, _ -> passes("startupProbe") && passes("readinessProbe"));
    }

    public Service service() {
        return image.service();
    }

    public Container container() {
        return container;
    }

    /** Where a path of the container lies on this machine. */
    public Path path(String inContainer) {
        return Path.of(root + inContainer);
    }

    public Path home() {
        return path(workload.environment().get("QUERYSMITH_HOME"));
    }

    /** @param headers names and values in turn */
    public HttpResponse<String> get(String route, String... headers) throws IOException, InterruptedException {
        var request = HttpRequest.newBuilder(
                        URI.create("http://" + address.getHostString() + ":" + address.getPort() + route))
                .timeout(TIMEOUT);
        return HTTP.send(
                (headers.length == 0 ? request : request.headers(headers)).build(),
                HttpResponse.BodyHandlers.ofString());
    }

    /** @param probe such as {@code readinessProbe} */
    public boolean passes(String probe) {
        try {
            return get(workload.container().required(probe).at("/httpGet/path").asText())
                            .statusCode()
                    == 200;
        } catch (IOException _) {
            return false;
        } catch (InterruptedException e) {
            throw new IllegalStateException("Interrupted while probing " + this, e);
        }
    }

    /** What it has written below its root, where a read-only file system would have refused. */
    public List<String> filesOutsideVolumes() throws IOException {
        try (Stream<Path> files = Files.walk(root)) {
            return files.map(file -> "/" + root.relativize(file))
                    .filter(file -> workload.volumeOf(file).isEmpty())
                    .filter(file -> Stream.concat(image.files().keySet().stream(), workload.mounts().keySet().stream())
                            .noneMatch(given -> Path.of(given).startsWith(file)))
                    .toList();
        }
    }

    @Override
    public String toString() {
        return container.name();
    }

    InetSocketAddress address() {
        return address;
    }

    private static void mount(JsonNode volume, Path folder, SecretStore secrets) throws IOException {
        Files.createDirectories(folder.getParent());
        if (volume.get("name").asText().equals(TestSettings.NATIVE_LIBRARIES_VOLUME)) {
            Files.createSymbolicLink(folder, Files.createDirectories(TestSettings.NATIVE_LIBRARIES));
            return;
        }
        Files.createDirectory(folder);
        if (!volume.has("emptyDir")) {
            JsonNode secret = volume.required("secret");
            for (JsonNode item : secret.required("items")) {
                String content = secrets.get(
                        secret.get("secretName").asText(), item.get("key").asText());
                Files.writeString(folder.resolve(item.get("path").asText()), content);
            }
        }
    }

    /** A path is a whole value, or that of a URL's parameter. */
    private String withLocalPaths(String value) {
        return value.replaceAll("(?<=^|=)/", Matcher.quoteReplacement(root + "/"));
    }

    /** What a JVM learns from its container. */
    private String confinement(Dns dns) {
        String memory =
                workload.container().at("/resources/limits/memory").asText().replace("i", "");
        return String.join(
                " ",
                dns.jvmFlag(),
                "-XX:MaxRAM=" + memory,
                "-Djava.io.tmpdir=" + path("/tmp"),
                "-Duser.home=" + home());
    }
}
