package io.querysmith.tests.operations;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.querysmith.platform.Service;
import io.querysmith.tests.Checkout;
import io.querysmith.tests.operations.manifest.EachOverlay;
import io.querysmith.tests.operations.manifest.Manifests;
import io.querysmith.tests.operations.manifest.Network;
import io.querysmith.tests.operations.manifest.Trees;
import io.querysmith.tests.operations.manifest.Workload;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The network policies and the ingress admit what the services need, and no more. */
class TrafficTest {
    private static final Network.Peer STRANGER = new Network.Peer("elsewhere", Map.of());
    private static final Network.Peer PROMETHEUS =
            new Network.Peer("monitoring", Map.of("app.kubernetes.io/name", "prometheus"));

    @EachOverlay
    void aWorkloadReachesExactlyThoseThatItsSettingsName(String overlay) {
        Manifests manifests = Manifests.of(overlay);
        var network = new Network(manifests);
        for (Workload caller : manifests.workloads()) {
            List<String> named = urlsOf(caller)
                    .filter(url -> !url.getHost().contains("."))
                    .map(URI::getAuthority)
                    .toList();
            List<String> reached = manifests.workloads().stream()
                    .filter(callee ->
                            network.admits(Network.Peer.of(caller), Network.Peer.of(callee), callee.port("http")))
                    .map(callee -> callee.name() + ":"
                            + manifests.get("Service", callee.name()).at("/spec/ports/0/port"))
                    .toList();

            assertThat(reached).as("reached by " + caller).hasSameElementsAs(named);
            assertThat(network.admits(Network.Peer.of(caller), Network.Peer.OUTSIDE, 443))
                    .isTrue();
            assertThat(network.admits(Network.Peer.of(caller), Network.Peer.OUTSIDE, 80))
                    .isFalse();
            assertThat(network.admits(STRANGER, Network.Peer.of(caller), caller.port("http")))
                    .isEqualTo(caller.name().equals("gateway"));
        }
    }

    @ParameterizedTest
    @EnumSource
    void aServiceReachesKafkaAndOnlyWithASchemaPostgres(Service service) {
        Manifests cpu = Manifests.of("cpu");
        var inCluster = new Network(cpu);
        var byUrl = new Network(Manifests.of("example"));
        var pod = Network.Peer.of(cpu.workload(service));
        JsonNode kafka = cpu.only("Kafka");

        assertThat(inCluster.admits(
                        pod,
                        Network.Peer.broker(kafka),
                        kafka.at("/spec/kafka/listeners/0/port").asInt()))
                .isTrue();
        assertThat(inCluster.admits(pod, Network.Peer.postgres(cpu.only("Cluster")), 5432))
                .isEqualTo(service.hasDatabase());
        assertThat(byUrl.admits(pod, Network.Peer.OUTSIDE, 9093)).isTrue();
        assertThat(byUrl.admits(pod, Network.Peer.OUTSIDE, 5432)).isEqualTo(service.hasDatabase());
    }

    @Test
    void strangersReachNeitherServerButALabelledReaderReachesKafka() {
        Manifests cpu = Manifests.of("cpu");
        var network = new Network(cpu);
        var broker = Network.Peer.broker(cpu.only("Kafka"));
        var postgres = Network.Peer.postgres(cpu.only("Cluster"));

        assertThat(network.admits(STRANGER, broker, 9093)).isFalse();
        assertThat(network.admits(STRANGER, postgres, 5432)).isFalse();
        assertThat(network.admits(postgres, postgres, 5432)).isTrue();
        assertThat(network.admits(new Network.Peer("elsewhere", Map.of("querysmith-topics", "reader")), broker, 9093))
                .isTrue();
    }

    @ParameterizedTest
    @EnumSource
    void prometheusScrapesAServiceAndItsTracesReachTheCollector(Service service) {
        Manifests monitored = Manifests.of("example");
        var network = new Network(monitored);
        Workload workload = monitored.workload(service);
        JsonNode monitor = monitored.only("PodMonitor").get("spec");
        int scraped = workload.port(monitor.at("/podMetricsEndpoints/0/port").asText());
        URI collector = URI.create(workload.environment().get("QUARKUS_OTEL_EXPORTER_OTLP_ENDPOINT"));
        String namespace = collector.getHost().split("\\.")[1];

        assertThat(workload.labels()).containsAllEntriesOf(Trees.strings(monitor.at("/selector/matchLabels")));
        assertThat(network.admits(PROMETHEUS, Network.Peer.of(workload), scraped))
                .isTrue();
        assertThat(network.admits(
                        Network.Peer.of(workload), new Network.Peer(namespace, Map.of()), collector.getPort()))
                .isTrue();
    }

    @Test
    void theIngressHasEveryRouteOfTheGatewayButNotItsHealthOrMetrics() {
        JsonNode ingress = Manifests.of("cpu").only("Ingress");
        List<String> prefixes = ingress.findValuesAsText("path");
        Predicate<String> exposed = route -> prefixes.stream().anyMatch(Path.of(route)::startsWith);
        List<String> routes = new ClassFileImporter()
                .importPath(Checkout.ROOT.resolve("gateway/target/classes")).stream()
                        .flatMap(type -> type.tryGetAnnotationOfType("jakarta.ws.rs.Path").stream())
                        .map(path -> path.get("value").orElseThrow().toString())
                        .toList();

        assertThat(routes).isNotEmpty().allMatch(exposed);
        assertThat(List.of("/inference/v1/completions", "/compatible-mode/v1/models"))
                .allMatch(exposed);
        assertThat(List.of("/q/health", "/q/metrics")).noneMatch(exposed);
        assertThat(ingress.findValues("service")).allSatisfy(backend -> {
            JsonNode service =
                    Manifests.of("cpu").get("Service", backend.get("name").asText());
            assertThat(Manifests.nameOf(service)).isEqualTo("gateway");
            assertThat(backend.at("/port/name")).isEqualTo(service.at("/spec/ports/0/name"));
        });
    }

    private static Stream<URI> urlsOf(Workload workload) {
        return workload.environment().values().stream()
                .filter(value -> value.startsWith("http://"))
                .map(URI::create);
    }
}
