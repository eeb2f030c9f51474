package io.querysmith.tests.operations.manifest;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.platform.Service;
import io.querysmith.testdata.Prerequisites;
import io.querysmith.tests.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** The objects that {@code kubectl apply -k} would send to a cluster. */
public record Manifests(List<JsonNode> objects) {
    private static final Path OVERLAYS = Checkout.ROOT.resolve("k8s/overlays");
    private static final Map<String, Manifests> RENDERED = new ConcurrentHashMap<>();

    public static List<String> overlays() throws IOException {
        try (Stream<Path> folders = Files.list(OVERLAYS)) {
            return folders.map(folder -> folder.getFileName().toString())
                    .sorted()
                    .toList();
        }
    }

    public static Manifests of(String overlay) {
        return RENDERED.computeIfAbsent(overlay, _ -> render(OVERLAYS.resolve(overlay)));
    }

    private static Manifests render(Path folder) {
        Prerequisites.requireProgram("kubectl");
        var kubectl = new ProcessBuilder("kubectl", "kustomize", folder.toString());
        // Some builds of kubectl ask the current cluster for its version first.
        kubectl.environment().keySet().removeIf(name -> name.startsWith("KUBE"));
        kubectl.environment().put("KUBECONFIG", "/dev/null");
        return new Manifests(Trees.parse(Commands.output(kubectl, "")));
    }

    public static String nameOf(JsonNode object) {
        return object.at("/metadata/name").asText();
    }

    /** What the models of Kubernetes and the operators object to: wrong values, and missing or unknown keys. */
    public List<String> problems() {
        return List.of(NodeScripts.run("check-manifests.js", objects, String[].class));
    }

    public List<JsonNode> all(String kind) {
        return objects.stream()
                .filter(object -> object.get("kind").asText().equals(kind))
                .toList();
    }

    public JsonNode get(String kind, String name) {
        return all(kind).stream()
                .filter(object -> nameOf(object).equals(name))
                .findAny()
                .orElseThrow(() -> new AssertionError("There is no " + kind + " named " + name));
    }

    public JsonNode only(String kind) {
        assertThat(all(kind)).as(kind).hasSize(1);
        return all(kind).getFirst();
    }

    public List<Workload> workloads() {
        return all("Deployment").stream()
                .map(deployment -> new Workload(this, deployment))
                .toList();
    }

    public Workload workload(String name) {
        return new Workload(this, get("Deployment", name));
    }

    public Workload workload(Service service) {
        return workload(service.folder());
    }

    /** The one workload whose pods have these labels. */
    public Workload selectedBy(JsonNode labels) {
        List<Workload> selected = workloads().stream()
                .filter(workload -> workload.labels()
                        .entrySet()
                        .containsAll(Trees.strings(labels).entrySet()))
                .toList();
        assertThat(selected).as("selected by %s", labels).hasSize(1);
        return selected.getFirst();
    }
}
