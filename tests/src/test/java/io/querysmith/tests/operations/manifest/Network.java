package io.querysmith.tests.operations.manifest;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.contracts.json.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;

/** Decides, as a cluster's network would, whether the policies let one pod open a TCP connection to another. */
public final class Network {
    public static final String NAMESPACE = "querysmith";

    private final List<JsonNode> policies = new ArrayList<>();

    public Network(Manifests manifests) {
        manifests.all("NetworkPolicy").forEach(policy -> policies.add(policy.get("spec")));
        manifests.all("Kafka").forEach(kafka -> policies.add(writtenByStrimzi(kafka)));
    }

    /** A pod, or without a namespace a host outside the cluster. */
    public record Peer(String namespace, Map<String, String> labels) {
        public static final Peer OUTSIDE = new Peer("", Map.of());

        public static Peer of(Workload workload) {
            return new Peer(NAMESPACE, workload.labels());
        }

        public static Peer broker(JsonNode kafka) {
            return new Peer(NAMESPACE, Map.of("strimzi.io/name", Manifests.nameOf(kafka) + "-kafka"));
        }

        public static Peer postgres(JsonNode cluster) {
            return new Peer(NAMESPACE, Map.of("cnpg.io/cluster", Manifests.nameOf(cluster)));
        }
    }

    public boolean admits(Peer from, Peer to, int port) {
        return allows(from, "Egress", "to", to, port) && allows(to, "Ingress", "from", from, port);
    }

    private boolean allows(Peer subject, String direction, String side, Peer other, int port) {
        List<JsonNode> applying = policies.stream()
                .filter(policy -> Trees.texts(policy.required("policyTypes")).contains(direction))
                .filter(policy ->
                        subject.namespace().equals(NAMESPACE) && selects(policy.get("podSelector"), subject.labels()))
                .toList();
        return applying.isEmpty()
                || applying.stream()
                        .flatMap(policy ->
                                policy.path(direction.toLowerCase(Locale.ROOT)).valueStream())
                        .anyMatch(rule -> anyOrNone(rule.path(side), peer -> names(peer, other))
                                && anyOrNone(rule.path("ports"), range -> covers(range, port)));
    }

    private static boolean anyOrNone(JsonNode list, Predicate<JsonNode> matches) {
        return list.isEmpty() || list.valueStream().anyMatch(matches);
    }

    private static boolean names(JsonNode peer, Peer other) {
        assertThat(peer.has("ipBlock")).as("These tests know no addresses").isFalse();
        boolean inNamespace = peer.has("namespaceSelector")
                ? selects(peer.get("namespaceSelector"), Map.of("kubernetes.io/metadata.name", other.namespace()))
                : other.namespace().equals(NAMESPACE);
        return !other.equals(Peer.OUTSIDE) && inNamespace && selects(peer.path("podSelector"), other.labels());
    }

    private static boolean selects(JsonNode selector, Map<String, String> labels) {
        assertThat(selector.has("matchExpressions"))
                .as("These tests know only matchLabels")
                .isFalse();
        return labels.entrySet()
                .containsAll(Trees.strings(selector.path("matchLabels")).entrySet());
    }

    private static boolean covers(JsonNode range, int port) {
        int first = range.get("port").asInt();
        return range.path("protocol").asText("TCP").equals("TCP")
                && first <= port
                && port <= range.path("endPort").asInt(first);
    }

    private static JsonNode writtenByStrimzi(JsonNode kafka) {
        List<Map<String, Object>> rules = kafka.at("/spec/kafka/listeners")
                .valueStream()
                .map(listener -> Map.<String, Object>of(
                        "from", listener.required("networkPolicyPeers"),
                        "ports", List.of(Map.of("port", listener.get("port")))))
                .toList();
        return Json.mapper()
                .valueToTree(Map.of(
                        "podSelector", Map.of("matchLabels", Peer.broker(kafka).labels()),
                        "policyTypes", List.of("Ingress"),
                        "ingress", rules));
    }
}
