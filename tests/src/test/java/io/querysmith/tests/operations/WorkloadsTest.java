package io.querysmith.tests.operations;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.platform.Service;
import io.querysmith.tests.operations.manifest.EachOverlay;
import io.querysmith.tests.operations.manifest.KnownSettings;
import io.querysmith.tests.operations.manifest.Manifests;
import io.querysmith.tests.operations.manifest.Trees;
import io.querysmith.tests.operations.manifest.Workload;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What no schema can check: that the objects of an overlay agree with each other, and with the services. */
class WorkloadsTest {
    private static final Pattern SECRET_NAME = Pattern.compile(".*(SECRET|KEY|PASSWORD|TOKEN|JAAS).*");
    private static final Pattern PATH_IN_VALUE = Pattern.compile("(?:^|=)(/[^&]+)");

    @EachOverlay
    void selectorsFindTheirOwnPodsAlone(String overlay) {
        Manifests manifests = Manifests.of(overlay);
        for (Workload workload : manifests.workloads()) {
            assertThat(manifests.selectedBy(workload.deployment().at("/spec/selector/matchLabels")))
                    .isEqualTo(workload);
        }
        assertThat(manifests.all("Service")).isNotEmpty().allSatisfy(service -> {
            Workload workload = manifests.selectedBy(service.at("/spec/selector"));
            assertThat(workload.name()).isEqualTo(Manifests.nameOf(service));
            assertThat(workload.port(service.at("/spec/ports/0/targetPort").asText()))
                    .isPositive();
        });
    }

    @EachOverlay
    void everyServiceKeepsAReplicaWhileANodeIsDrained(String overlay) {
        Manifests manifests = Manifests.of(overlay);
        for (Service service : Service.values()) {
            JsonNode budget =
                    manifests.get("PodDisruptionBudget", service.folder()).get("spec");

            assertThat(manifests.selectedBy(budget.at("/selector/matchLabels"))).isEqualTo(manifests.workload(service));
            assertThat(replicas(manifests, service, "minReplicaCount"))
                    .isGreaterThan(budget.get("maxUnavailable").asInt());
        }
    }

    @EachOverlay
    void everyContainerIsUnprivilegedBoundedAndProbed(String overlay) {
        Manifests manifests = Manifests.of(overlay);
        assertThat(manifests.workloads()).allSatisfy(workload -> {
            JsonNode container = workload.container();
            assertThat(workload.pod().at("/securityContext/runAsNonRoot").asBoolean())
                    .isTrue();
            assertThat(workload.pod().at("/securityContext/seccompProfile/type").asText())
                    .isEqualTo("RuntimeDefault");
            assertThat(workload.pod().path("automountServiceAccountToken").asBoolean(true))
                    .isFalse();
            assertThat(workload.pod().path("enableServiceLinks").asBoolean(true))
                    .isFalse();
            assertThat(container.at("/securityContext/readOnlyRootFilesystem").asBoolean())
                    .isTrue();
            assertThat(container.at("/securityContext/allowPrivilegeEscalation").asBoolean(true))
                    .isFalse();
            assertThat(Trees.texts(container.at("/securityContext/capabilities/drop")))
                    .containsExactly("ALL");
            assertThat(Trees.strings(container.at("/resources/requests"))).containsKeys("cpu", "memory");
            assertThat(Trees.strings(container.at("/resources/limits"))).containsKey("memory");
            for (String probe : List.of("startupProbe", "readinessProbe", "livenessProbe")) {
                assertThat(workload.port(
                                container.required(probe).at("/httpGet/port").asText()))
                        .isPositive();
            }
        });
    }

    @EachOverlay
    void secretsAreOnlyReferredTo(String overlay) {
        Manifests manifests = Manifests.of(overlay);
        assertThat(manifests.all("Secret")).isEmpty();
        for (Workload workload : manifests.workloads()) {
            workload.environment().forEach((name, value) -> {
                if (SECRET_NAME.matcher(name).matches()) {
                    assertThat(value).as(name).matches("<.+/.+>");
                }
            });
        }
    }

    @EachOverlay
    void everyPathInASettingIsOnAVolumeThatExists(String overlay) {
        Manifests manifests = Manifests.of(overlay);
        for (Workload workload : manifests.workloads()) {
            workload.environment().values().stream()
                    .flatMap(value -> PATH_IN_VALUE.matcher(value).results())
                    .map(found -> found.group(1))
                    .forEach(path -> assertThat(workload.volumeOf(path))
                            .as("%s in %s", path, workload)
                            .isPresent());
            assertThat(manifests.all("PersistentVolumeClaim"))
                    .map(Manifests::nameOf)
                    .containsAll(workload.pod().findValuesAsText("claimName"));
        }
    }

    @EachOverlay
    void everyVariableIsOneThatItsServiceReads(String overlay) {
        Manifests manifests = Manifests.of(overlay);
        for (Service service : Service.values()) {
            Set<String> unread =
                    new TreeSet<>(manifests.workload(service).environment().keySet());
            unread.removeAll(KnownSettings.of(service).variables());

            assertThat(unread).as("not read by " + service.folder()).isEmpty();
        }
    }

    @Test
    void aSettingOfAnotherServiceOrOfTheBuildDoesNotCountAsRead() {
        assertThat(KnownSettings.of(Service.SCORING).variables())
                .contains("QUARKUS_OTEL_SDK_DISABLED")
                .doesNotContain("QUARKUS_OTEL_ENABLED", "QUERYSMITH_SAMPLER_URL", "QUARKUS_DATASOURCE_JDBC_URL");
    }

    @EachOverlay
    void aPodIsGivenTimeToDrain(String overlay) {
        Manifests manifests = Manifests.of(overlay);
        for (Service service : Service.values()) {
            Workload workload = manifests.workload(service);
            Map<String, String> settings = workload.environment();
            Duration drain = Duration.ofSeconds(workload.container()
                            .at("/lifecycle/preStop/sleep/seconds")
                            .asInt())
                    .plus(Duration.parse(settings.get("QUARKUS_SHUTDOWN_TIMEOUT")))
                    .plus(Duration.parse(settings.getOrDefault("QUERYSMITH_JOBS_DRAIN_LIMIT", "PT30S")));

            assertThat(Duration.ofSeconds(
                            workload.pod().get("terminationGracePeriodSeconds").asInt()))
                    .isGreaterThan(drain);
        }
    }

    @EachOverlay
    void theDefaultDatabaseHasConnectionsForTheMostReplicasInARollingUpdate(String overlay) {
        Manifests manifests = Manifests.of(overlay);
        int connectionsOfAReplica = 8;
        int replicas = Stream.of(Service.values())
                .filter(Service::hasDatabase)
                .mapToInt(service -> Math.ceilDiv(replicas(manifests, service, "maxReplicaCount") * 5, 4))
                .sum();

        JsonNode postgres = Manifests.of("cpu").only("Cluster");
        assertThat(postgres.at("/spec/postgresql/parameters/max_connections").asInt())
                .isGreaterThan(replicas * connectionsOfAReplica);
    }

    /** They are set by a scaler or by the Deployment, never by both. */
    private static int replicas(Manifests manifests, Service service, String scalersBound) {
        JsonNode fixed = manifests.workload(service).deployment().at("/spec/replicas");
        Optional<JsonNode> scaler = manifests.all("ScaledObject").stream()
                .map(object -> object.get("spec"))
                .filter(spec -> spec.at("/scaleTargetRef/name").asText().equals(service.folder()))
                .findAny();
        assertThat(scaler.isPresent()).as(service.folder() + " is scaled").isEqualTo(fixed.isMissingNode());
        return scaler.map(spec -> spec.get(scalersBound)).orElse(fixed).asInt();
    }
}
