package io.querysmith.trainer.vllm;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.querysmith.contracts.json.Json;
import io.querysmith.kit.fault.Faults;
import io.querysmith.kit.fault.OutageException;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** vLLM's routes. A server that is away or overloaded is an {@link OutageException}, for the caller to wait out. */
@Singleton
final class VllmServer {
    private static final Set<Integer> BUSY_OR_AWAY = Set.of(429, 502, 503, 504);

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(10))
            .build();
    private final VllmConfig config;

    /** The names that requests may give as their model. */
    record Models(Set<String> bases, Set<String> adapters) {
        void requireBase(String base) {
            if (!bases.contains(base)) {
                throw VllmSetupException.baseNotServed(base, bases);
            }
        }
    }

    VllmServer(VllmConfig config) {
        this.config = config;
    }

    Models models() {
        VllmAnswer answer = send(request("models").GET());
        JsonNode listed = answer.json().path("data");
        if (!answer.succeeded() || !listed.isArray()) {
            throw new VllmSetupException(
                    "The server at QUERYSMITH_VLLM_URL lists no models (HTTP %d). Check that it is vLLM, and that the URL ends in /v1."
                            .formatted(answer.status()));
        }
        var models = new Models(new TreeSet<>(), new TreeSet<>());
        for (JsonNode model : listed) {
            (model.hasNonNull("parent") ? models.adapters() : models.bases())
                    .add(model.path("id").asText());
        }
        return models;
    }

    VllmAnswer sample(Route route, ObjectNode body) {
        return post(route.path(), body);
    }

    VllmAnswer load(String name, String folder) {
        return postToLoraRoute("load_lora_adapter", Map.of("lora_name", name, "lora_path", folder));
    }

    /** An adapter that is not loaded is no fault: vLLM forgets them all when it restarts. */
    void unload(String name) {
        VllmAnswer answer = postToLoraRoute("unload_lora_adapter", Map.of("lora_name", name));
        if (!answer.succeeded() && !answer.isNotFound()) {
            throw new OutageException("vLLM did not unload %s: %s".formatted(name, answer.errorMessage()));
        }
    }

    private VllmAnswer postToLoraRoute(String path, Map<String, String> body) {
        VllmAnswer answer = post(path, body);
        if (answer.isUnknownRoute()) {
            throw VllmSetupException.noLoraRoutes();
        }
        return answer;
    }

    private VllmAnswer post(String path, Object body) {
        return send(request(path)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(Json.write(body))));
    }

    private HttpRequest.Builder request(String path) {
        URI base = config.url()
                .orElseThrow(
                        () -> new VllmSetupException("trainer-service knows no vLLM. Set its QUERYSMITH_VLLM_URL."));
        HttpRequest.Builder request = HttpRequest.newBuilder(
                        URI.create(base.toString().replaceFirst("/*$", "/") + path))
                .timeout(config.timeout());
        config.apiKey().ifPresent(key -> request.header("Authorization", "Bearer " + key));
        return request;
    }

    private VllmAnswer send(HttpRequest.Builder request) {
        try {
            HttpResponse<String> response = http.send(request.build(), HttpResponse.BodyHandlers.ofString());
            return checked(new VllmAnswer(response.statusCode(), response.body()));
        } catch (IOException e) {
            throw new OutageException("vLLM does not answer at QUERYSMITH_VLLM_URL: " + Faults.describe(e), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new OutageException("The wait for vLLM was interrupted.", e);
        }
    }

    private static VllmAnswer checked(VllmAnswer answer) {
        if (answer.status() == 401) {
            throw new VllmSetupException("vLLM refused the key. Set QUERYSMITH_VLLM_API_KEY to its --api-key.");
        }
        if (BUSY_OR_AWAY.contains(answer.status())) {
            throw new OutageException("vLLM answered HTTP %d: %s".formatted(answer.status(), answer.errorMessage()));
        }
        return answer;
    }
}
