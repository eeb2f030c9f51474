package io.querysmith.tests.operations.manifest;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** A Deployment of one container, read as a kubelet would. */
public record Workload(Manifests manifests, JsonNode deployment) {
    public String name() {
        return Manifests.nameOf(deployment);
    }

    public Map<String, String> labels() {
        return Trees.strings(deployment.at("/spec/template/metadata/labels"));
    }

    public JsonNode pod() {
        return deployment.at("/spec/template/spec");
    }

    public JsonNode container() {
        assertThat(pod().get("containers")).as("containers of " + name()).hasSize(1);
        return pod().at("/containers/0");
    }

    public int port(String name) {
        return named(container().path("ports"), name).get("containerPort").asInt();
    }

    /** Each mount's path, with its volume. */
    public Map<String, JsonNode> mounts() {
        return container()
                .path("volumeMounts")
                .valueStream()
                .collect(toMap(
                        mount -> mount.get("mountPath").asText(),
                        mount -> named(pod().path("volumes"), mount.get("name").asText())));
    }

    public Optional<JsonNode> volumeOf(String path) {
        return mounts().entrySet().stream()
                .filter(mount -> Path.of(path).startsWith(mount.getKey()))
                .max(Map.Entry.comparingByKey())
                .map(Map.Entry::getValue);
    }

    public Map<String, String> environment() {
        return environment(Secrets.PLACEHOLDERS);
    }

    public Map<String, String> environment(Secrets secrets) {
        Map<String, String> environment = new TreeMap<>();
        for (JsonNode source : container().path("envFrom")) {
            environment.putAll(configMap(source.required("configMapRef")));
        }
        for (JsonNode variable : container().path("env")) {
            valueOf(variable, secrets)
                    .ifPresent(value -> environment.put(variable.get("name").asText(), value));
        }
        return environment;
    }

    @Override
    public String toString() {
        return name();
    }

    private Optional<String> valueOf(JsonNode variable, Secrets secrets) {
        if (variable.has("value")) {
            return Optional.of(variable.get("value").asText());
        }
        Map.Entry<String, JsonNode> source =
                variable.get("valueFrom").properties().iterator().next();
        JsonNode reference = source.getValue();
        String key = reference.path("key").asText();
        return switch (source.getKey()) {
            case "secretKeyRef" ->
                secrets.resolve(
                        reference.get("name").asText(),
                        key,
                        reference.path("optional").asBoolean());
            case "configMapKeyRef" ->
                Optional.of(requireNonNull(configMap(reference).get(key), key));
            case "resourceFieldRef" ->
                Optional.of(container()
                        .requiredAt("/resources/"
                                + reference.get("resource").asText().replace('.', '/'))
                        .asText());
            default -> throw new AssertionError("These tests cannot resolve " + variable);
        };
    }

    private Map<String, String> configMap(JsonNode reference) {
        return Trees.strings(
                manifests.get("ConfigMap", reference.get("name").asText()).get("data"));
    }

    private JsonNode named(JsonNode list, String name) {
        return list.valueStream()
                .filter(each -> each.path("name").asText().equals(name))
                .findAny()
                .orElseThrow(() -> new AssertionError(name() + " has no " + name + " in " + list));
    }
}
