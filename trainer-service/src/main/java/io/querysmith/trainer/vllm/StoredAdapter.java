package io.querysmith.trainer.vllm;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.kit.blob.BlobStore;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** What vLLM's limits make it necessary to know of a checkpoint, read without loading its weights. */
record StoredAdapter(BlobStore blobs, String checkpointId) {
    private static final int LONGEST_HEADER = 16 << 20;

    /** A whole model is none. */
    boolean exists() {
        return blobs.exists(key(Checkpoint.ADAPTER_CONFIG));
    }

    int rank() {
        return blobs.readJson(key(Checkpoint.ADAPTER_CONFIG), JsonNode.class)
                .path("r")
                .asInt();
    }

    /** The weights are asked, since the configuration may name its targets by a pattern. */
    boolean adaptsVision() {
        return blobs.read(key(Checkpoint.ADAPTER_WEIGHTS), this::header)
                .propertyStream()
                .anyMatch(tensor -> tensor.getKey().contains(".visual."));
    }

    void copyTo(Path folder) {
        for (String file : Checkpoint.ADAPTER_FILES) {
            blobs.read(key(file), content -> Files.copy(content, folder.resolve(file)));
        }
    }

    private JsonNode header(InputStream safetensors) throws IOException {
        try {
            long length = Long.reverseBytes(new DataInputStream(safetensors).readLong());
            return Json.mapper().readTree(safetensors.readNBytes(Math.clamp(length, 0, LONGEST_HEADER)));
        } catch (EOFException | JsonProcessingException e) {
            throw new VllmSetupException("%s of %s is damaged. Import the adapter again."
                    .formatted(Checkpoint.ADAPTER_WEIGHTS, checkpointId));
        }
    }

    private String key(String file) {
        return Checkpoint.blobKey(checkpointId, file);
    }
}
