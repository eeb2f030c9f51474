package io.querysmith.tests.operations.cluster;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.platform.Service;
import io.querysmith.testkit.S3Server;
import io.querysmith.tests.CommandLine;
import io.querysmith.tests.SmallRun;
import io.querysmith.tests.operations.manifest.Image;
import io.querysmith.tests.operations.manifest.Manifests;
import io.querysmith.tests.operations.manifest.Workload;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The overlay {@code cpu} without Kubernetes: every replica of every service as a process, with the settings that the
 * rendered manifests give it. The test supplies only what a cluster would, {@link TestSettings}, and the model of
 * {@link SmallRun}.
 */
public final class Cluster implements AutoCloseable {
    private static final String KEYS = "querysmith-keys";

    private final Manifests manifests = Manifests.of("cpu");
    private final Node node;
    private final Kafka kafka;
    private final Postgres postgres;
    private final S3Server s3;
    private final TraceCollector traces;
    private final List<Pod> pods = new ArrayList<>();

    private Cluster(Node node) throws Exception {
        this.node = node;
        kafka = new Kafka(manifests, node);
        kafka.container().start();
        postgres = new Postgres(manifests, node);
        postgres.container().start();
        s3 = node.own(S3Server.start(node.folder().resolve("s3")));
        traces = node.own(new TraceCollector());

        postgres.container().awaitReady();
        postgres.bootstrap();
        kafka.container().awaitReady();
        kafka.reconcile();
        createUsersSecrets();
        for (JsonNode service : manifests.all("Service")) {
            expose(service);
        }
        for (Service service : Service.values()) {
            schedule(service);
        }
        for (Pod trainer : pods(Service.TRAINER)) {
            SmallRun.installModel(trainer.home().resolve("models"));
        }
        startPods();
    }

    static Cluster start() throws Exception {
        Node node = new Node();
        try {
            return new Cluster(node);
        } catch (Exception | AssertionError e) {
            node.close();
            throw e;
        }
    }

    public List<Pod> pods() {
        return List.copyOf(pods);
    }

    public List<Pod> pods(Service service) {
        return pods.stream().filter(pod -> pod.service() == service).toList();
    }

    /** @param name {@code kafka}, {@code postgres}, or a pod's, such as {@code trainer-service-0} */
    public Container container(String name) {
        return containers()
                .filter(container -> container.name().equals(name))
                .findAny()
                .orElseThrow();
    }

    /** Starts whatever a test has left dead, and waits until everything serves. */
    public void recover() {
        containers().filter(container -> !container.isAlive()).forEach(Container::start);
        containers().forEach(Container::awaitReady);
    }

    public Kafka kafka() {
        return kafka;
    }

    public Postgres postgres() {
        return postgres;
    }

    public S3Server s3() {
        return s3;
    }

    public TraceCollector traces() {
        return traces;
    }

    /** The gateway's Service. */
    public URI url() {
        String name = Service.GATEWAY.folder();
        return URI.create("http://" + node.dns().addressOf(name) + ":"
                + manifests.get("Service", name).at("/spec/ports/0/port"));
    }

    public String apiKey() {
        return secret(KEYS, "bootstrap-key");
    }

    public String internalSecret() {
        return secret(KEYS, "internal-secret");
    }

    public String secret(String name, String key) {
        return node.secrets().get(name, key);
    }

    /** Every password and key. */
    public Set<String> confidentialValues() {
        return node.secrets().confidentialValues();
    }

    public CommandLine querysmith() throws IOException {
        return new CommandLine(
                Files.createTempDirectory(node.folder(), "user"),
                Map.of("QUERYSMITH_URL", url().toString(), "QUERYSMITH_API_KEY", apiKey()),
                List.of());
    }

    @Override
    public void close() {
        node.close();
    }

    private Stream<Container> containers() {
        return Stream.concat(
                Stream.of(kafka.container(), postgres.container()),
                pods.stream().map(Pod::container));
    }

    /** A few at a time, since a starved JVM's handshakes time out and are done again. Replicas still race each other. */
    private void startPods() {
        int atOnce = Math.max(4, Runtime.getRuntime().availableProcessors());
        for (int next = 0; next < pods.size(); next++) {
            if (next >= atOnce) {
                pods.get(next - atOnce).container().awaitReady();
            }
            pods.get(next).container().start();
        }
        containers().forEach(Container::awaitReady);
    }

    /** Those that docs/deployment.md has the user create. */
    private void createUsersSecrets() {
        SecretStore secrets = node.secrets();
        secrets.create(KEYS, Map.of("internal-secret", secrets.newPassword(), "bootstrap-key", secrets.newPassword()));
        secrets.create(
                "querysmith-blobs",
                Map.of(
                        "endpoint",
                        s3.endpoint().toString(),
                        "bucket",
                        S3Server.BUCKET,
                        "access-key-id",
                        S3Server.ACCESS_KEY_ID,
                        "secret-access-key",
                        secrets.confidential(S3Server.SECRET_ACCESS_KEY)));
    }

    private void schedule(Service service) throws IOException {
        Workload workload = manifests.workload(service);
        Map<String, String> extra = TestSettings.environment(service, traces.endpoint());
        for (int replica = 0;
                replica < workload.deployment().at("/spec/replicas").asInt();
                replica++) {
            pods.add(new Pod(Image.of(service), workload, replica, node, extra));
        }
    }

    private void expose(JsonNode service) throws IOException {
        String selected = manifests.selectedBy(service.at("/spec/selector")).name();
        node.own(new Forwarder(
                node.dns().register(Manifests.nameOf(service)),
                service.at("/spec/ports/0/port").asInt(),
                () -> pods.stream()
                        .filter(pod -> pod.service().folder().equals(selected)
                                && pod.container().isServing())
                        .map(Pod::address)
                        .toList()));
    }
}
