package io.querysmith.tests.operations;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.querysmith.platform.Service;
import io.querysmith.tests.Checkout;
import io.querysmith.tests.operations.manifest.EachOverlay;
import io.querysmith.tests.operations.manifest.Manifests;
import io.querysmith.tests.operations.manifest.Query;
import io.querysmith.tests.operations.manifest.Trees;
import io.querysmith.tests.operations.manifest.Workload;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every overlay is what Kubernetes and the operators define, key for key. */
class ModelsTest {
    private static final Pattern COMPONENT = Pattern.compile("components/([\\w-]+)");

    @EachOverlay
    void anOverlayFitsTheModels(String overlay) {
        Manifests manifests = Manifests.of(overlay);

        assertThat(manifests.workloads())
                .extracting(Workload::name)
                .containsAll(Stream.of(Service.values()).map(Service::folder).toList());
        assertThat(manifests.problems()).isEmpty();
    }

    @Test
    void everyComponentIsInAnOverlay() throws IOException {
        Set<String> used = new HashSet<>();
        for (String overlay : Manifests.overlays()) {
            JsonNode components = Trees.read("k8s/overlays/" + overlay + "/kustomization.yaml")
                    .path("components");
            COMPONENT.matcher(components.toString()).results().forEach(found -> used.add(found.group(1)));
        }

        assertThat(Checkout.ROOT.resolve("k8s/components").toFile().list()).hasSameElementsAs(used);
    }

    @ParameterizedTest
    @CsvSource({
        "gpu, Deployment, /spec/template/spec/containers/0/securityContext/readOnlyRootFilesystem",
        "gpu, NetworkPolicy, /spec/podSelector/matchLabels",
        "gpu, Ingress, /metadata/annotations",
        "gpu, Kafka, /spec/kafka/listeners/0/networkPolicyPeers",
        "gpu, KafkaTopic, /spec/partitions",
        "gpu, Cluster, /spec/postgresql/pg_hba",
        "example, ScaledObject, /spec/maxReplicaCount",
        "example, PodMonitor, /spec/podMetricsEndpoints/0/authorization",
        "example, PrometheusRule, /spec/groups/0/rules/0/for"
    })
    void aMisspeltKeyIsNamed(String overlay, String kind, String path) {
        JsonNode object = Manifests.of(overlay).all(kind).getFirst().deepCopy();
        JsonPointer pointer = JsonPointer.compile(path);
        String key = pointer.last().getMatchingProperty();
        ObjectNode parent = object.withObject(pointer.head());
        parent.set(key + "x", requireNonNull(parent.remove(key)));

        assertThat(new Manifests(List.of(object)).problems())
                .singleElement()
                .asString()
                .endsWith(path + "x is not a known key");
    }

    @Test
    void soAreAWrongTypeAMissingKeyAndAnUnknownKind() {
        var manifests = new Manifests(Trees.parse("""
                {apiVersion: kafka.strimzi.io/v1, kind: KafkaTopic, metadata: {name: a}, spec: {partitions: many}}
                ---
                {apiVersion: keda.sh/v1alpha1, kind: ScaledObject, metadata: {name: b}, spec: {triggers: []}}
                ---
                {apiVersion: apps/v1, kind: Deploiment, metadata: {name: c}}
                """));

        assertThat(manifests.problems())
                .satisfiesExactly(
                        problem -> assertThat(problem).contains("/spec/partitions must be integer"),
                        problem -> assertThat(problem).contains("required property scaleTargetRef"),
                        problem -> assertThat(problem).startsWith("Deploiment c: has no model"));
    }

    @Test
    void everyQueryOfTheDashboardTheAlertsAndTheScalersIsPromQl() throws IOException {
        assertThat(Query.all()).isNotEmpty().allSatisfy(query -> {
            assertThat(query.valid()).as(query.text()).isTrue();
            assertThat(query.selectors()).as(query.text()).isNotEmpty();
        });
    }
}
