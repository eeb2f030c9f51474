package io.querysmith.trainer.vllm;

import io.querysmith.kit.fault.OutageException;
import jakarta.inject.Singleton;
import java.util.function.Supplier;

/**
 * Keeps the adapters that are asked for loaded in vLLM, each under its checkpoint's id. A checkpoint never changes, so
 * no name is used for two sets of weights, and no cached prefix can be stale.
 *
 * <p>What is loaded is not remembered here. vLLM's 404 says that it is not, which covers a restart of either side.
 */
@Singleton
final class ServedAdapters {
    private final VllmServer server;
    private final VllmConfig config;
    private final RecentUse use = new RecentUse();

    ServedAdapters(VllmServer server, VllmConfig config) {
        this.server = server;
        this.config = config;
    }

    VllmAnswer withLoaded(StoredAdapter adapter, String base, Supplier<VllmAnswer> request) {
        return use.during(adapter.checkpointId(), () -> {
            VllmAnswer answer = request.get();
            if (!answer.isNotFound()) {
                return answer;
            }
            load(adapter, base);
            answer = request.get();
            if (answer.isNotFound()) {
                throw new OutageException(
                        "vLLM has lost %s again, just after loading it.".formatted(adapter.checkpointId()));
            }
            return answer;
        });
    }

    /** A batch's requests all miss at once. The first loads, and the others find it done. */
    private synchronized void load(StoredAdapter adapter, String base) {
        String id = adapter.checkpointId();
        VllmServer.Models models = server.models();
        if (models.adapters().contains(id)) {
            return;
        }
        // vLLM would put the adapter on any base of the same shape.
        models.requireBase(base);
        if (!config.towerConnectorLora() && adapter.adaptsVision()) {
            throw VllmSetupException.visionWeightsDropped();
        }
        var folder = SharedFolder.of(config);
        String path = folder.add(adapter);
        use.trim(folder.checkpointIds(), config.loadedAdapters(), unwanted -> {
            // vLLM reads an adapter's files again when it has pushed it out of its own cache, so they go last.
            server.unload(unwanted);
            folder.remove(unwanted);
        });
        VllmAnswer answer = server.load(id, path);
        // Another replica may have been quicker.
        if (!answer.succeeded() && !server.models().adapters().contains(id)) {
            throw new VllmSetupException(whyNotLoaded(adapter, path, answer));
        }
    }

    private static String whyNotLoaded(StoredAdapter adapter, String path, VllmAnswer answer) {
        if (answer.isNotFound()) {
            return ("vLLM finds no adapter at %s. Share QUERYSMITH_VLLM_ADAPTER_FOLDER with it, and give its path there"
                            + " as QUERYSMITH_VLLM_ADAPTER_FOLDER_ON_SERVER.")
                    .formatted(path);
        }
        return answer.errorMessage().contains("max_lora_rank")
                ? VllmSetupException.rankAdvice(adapter.rank())
                : "vLLM could not load %s: %s".formatted(adapter.checkpointId(), answer.errorMessage());
    }
}
