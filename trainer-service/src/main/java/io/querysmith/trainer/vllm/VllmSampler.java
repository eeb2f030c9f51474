package io.querysmith.trainer.vllm;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.kit.blob.BlobStore;
import io.querysmith.trainer.model.ModelNames;
import io.querysmith.trainer.model.ModelRef;
import jakarta.inject.Singleton;

/** Has vLLM answer for a model that is named as the platform names it: by an alias, or by a checkpoint's id. */
@Singleton
final class VllmSampler {
    private final ModelNames names;
    private final BlobStore blobs;
    private final VllmServer server;
    private final ServedAdapters adapters;

    VllmSampler(ModelNames names, BlobStore blobs, VllmServer server, ServedAdapters adapters) {
        this.names = names;
        this.blobs = blobs;
        this.server = server;
        this.adapters = adapters;
    }

    VllmAnswer sample(Route route, ObjectNode given) {
        ModelRef model = resolve(given.path("model").asText(""));
        // A checkpoint may have been trained in 4 bits, but is served on whatever base vLLM holds.
        String name = model.checkpointId().orElse(model.baseModel());
        ObjectNode body = VllmDialect.request(route, given).put("model", name);
        var adapter = new StoredAdapter(blobs, name);
        if (Checkpoint.isId(name) && adapter.exists()) {
            return adapters.withLoaded(adapter, model.baseModel(), () -> server.sample(route, body));
        }
        VllmAnswer answer = server.sample(route, body);
        if (answer.isNotFound()) {
            if (Checkpoint.isId(name)) {
                throw VllmSetupException.wholeModelNotServed(name);
            }
            server.models().requireBase(name);
        }
        return answer;
    }

    private ModelRef resolve(String name) {
        if (name.isBlank()) {
            throw new InvalidInputException("'model' is missing.");
        }
        ModelRef model = names.resolve(name);
        if (model.fourBit()) {
            throw VllmSetupException.quantisationIsFixed();
        }
        return model;
    }
}
