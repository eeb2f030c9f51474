package io.querysmith.trainer.vllm;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.quarkus.test.common.QuarkusTestResourceLifecycleManager;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.topic.Checkpoint;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/** Stands in for vLLM on loopback, with its registry of adapters. It sees the shared folder under a path of its own. */
public final class StandInVllm implements QuarkusTestResourceLifecycleManager {
    static final int LOADED_ADAPTERS = 2;

    private static final String MOUNT = "/mounted/adapters";
    private static final String KEY = "vllm-key";
    private static final int RANK_LIMIT = 16;

    /** The ways in which a server may differ from a current one that was started as the manual says. */
    enum Trait {
        OLD_RELEASE,
        NO_LORA_ROUTES,
        NO_TOOL_PARSER,
        NO_SHARED_FOLDER,
        ANOTHER_KEY,
        STOPPED
    }

    final List<JsonNode> requests = new CopyOnWriteArrayList<>();
    final List<String> loads = new CopyOnWriteArrayList<>();
    final Map<String, Path> adapters = new ConcurrentHashMap<>();
    Path folder;

    private volatile String base = "";
    private volatile Set<Trait> traits = Set.of();
    private HttpServer server;

    @Override
    public Map<String, String> start() {
        try {
            folder = Files.createTempDirectory("querysmith-vllm");
            server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0, "/v1/", this::handle);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.setExecutor(Executors.newVirtualThreadPerTaskExecutor());
        server.start();
        return Map.of(
                "querysmith.vllm.url",
                "http://127.0.0.1:" + server.getAddress().getPort() + "/v1",
                "querysmith.vllm.api-key",
                KEY,
                "querysmith.vllm.adapter-folder",
                folder.toString(),
                "querysmith.vllm.adapter-folder-on-server",
                MOUNT,
                "querysmith.vllm.loaded-adapters",
                Integer.toString(LOADED_ADAPTERS));
    }

    @Override
    public void inject(TestInjector injector) {
        injector.injectIntoFields(this, new TestInjector.MatchesType(StandInVllm.class));
    }

    @Override
    public void stop() {
        server.stop(0);
        FileUtils.deleteQuietly(folder.toFile());
    }

    /** The registry is in memory, and does not survive. */
    void restart(String servedModel, Trait... newTraits) {
        base = servedModel;
        traits = Set.of(newTraits);
        adapters.clear();
        requests.clear();
        loads.clear();
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            if (traits.contains(Trait.STOPPED)) {
                return;
            }
            String route = exchange.getRequestURI().getPath().substring("/v1/".length());
            String authorization = exchange.getRequestHeaders().getFirst("Authorization");
            if (traits.contains(Trait.ANOTHER_KEY) || !("Bearer " + KEY).equals(authorization)) {
                send(exchange, 401, Map.of("error", "Unauthorized"));
            } else if (route.contains("lora") && traits.contains(Trait.NO_LORA_ROUTES)) {
                send(exchange, 404, Map.of("detail", "Not Found"));
            } else {
                try {
                    send(exchange, 200, answer(route, Json.mapper().readTree(exchange.getRequestBody())));
                } catch (Refusal refusal) {
                    send(exchange, refusal.status, refusal.body(traits.contains(Trait.OLD_RELEASE)));
                }
            }
        }
    }

    private Object answer(String route, JsonNode body) throws IOException {
        return switch (route) {
            case "models" -> models();
            case "load_lora_adapter" ->
                load(body.path("lora_name").asText(), body.path("lora_path").asText());
            case "unload_lora_adapter" -> {
                Refusal.unless(adapters.remove(body.path("lora_name").asText()) != null, 404, "No such adapter.");
                yield "Removed.";
            }
            case "completions" -> new StandInSampling(body, traits).complete(weightsFor(body));
            case "chat/completions" -> new StandInSampling(body, traits).chat(weightsFor(body));
            default -> throw new IllegalArgumentException(route);
        };
    }

    private Map<String, Object> models() {
        Stream<Map<String, String>> loaded = adapters.keySet().stream().map(name -> Map.of("id", name, "parent", base));
        return Map.of(
                "object",
                "list",
                "data",
                Stream.concat(Stream.of(Map.of("id", base)), loaded).toList());
    }

    private synchronized String load(String name, String path) throws IOException {
        Refusal.unless(!name.isEmpty() && !path.isEmpty(), 400, "Both fields must be given.");
        Refusal.unless(!adapters.containsKey(name), 400, "It has already been loaded.");
        Path local = Path.of(path.replace(MOUNT, folder.toString()));
        Refusal.unless(
                path.startsWith(MOUNT)
                        && !traits.contains(Trait.NO_SHARED_FOLDER)
                        && Files.exists(local.resolve(Checkpoint.ADAPTER_WEIGHTS)),
                404,
                "No adapter was found.");
        JsonNode config = configIn(local);
        int failure = traits.contains(Trait.OLD_RELEASE) ? 400 : 500;
        int rank = config.path("r").asInt();
        Refusal.unless(
                Stream.of("r", "lora_alpha", "target_modules").allMatch(config::has), failure, "A field is missing.");
        Refusal.unless(
                rank <= RANK_LIMIT,
                failure,
                "LoRA rank %d is greater than max_lora_rank %d.".formatted(rank, RANK_LIMIT));
        Refusal.unless(!config.path("use_dora").asBoolean(), failure, "DoRA is not supported.");
        adapters.put(name, local);
        loads.add(name);
        return "Added.";
    }

    /** An adapter's files are read anew each time, as they are once vLLM's cache has dropped it. */
    private String weightsFor(JsonNode request) throws IOException {
        String model = request.path("model").asText();
        Path adapter = adapters.get(model);
        Refusal.unless(adapter != null || model.equals(base), 404, "The model does not exist.");
        requests.add(request);
        return adapter == null
                ? base
                : base + " with alpha " + configIn(adapter).get("lora_alpha");
    }

    private static JsonNode configIn(Path adapter) throws IOException {
        return Json.mapper().readTree(adapter.resolve(Checkpoint.ADAPTER_CONFIG).toFile());
    }

    private static void send(HttpExchange exchange, int status, Object body) throws IOException {
        exchange.sendResponseHeaders(status, 0);
        exchange.getResponseBody().write((body instanceof String text ? text : Json.write(body)).getBytes(UTF_8));
    }
}
