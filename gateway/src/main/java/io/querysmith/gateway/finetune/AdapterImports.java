package io.querysmith.gateway.finetune;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.querysmith.contracts.Ids;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.api.ImportedAdapter;
import io.querysmith.contracts.api.StoredFile;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.json.JsonProblems;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.gateway.checkpoint.Checkpoints;
import io.querysmith.gateway.file.StoredFiles;
import io.querysmith.gateway.http.Given;
import io.querysmith.gateway.workspace.CurrentWorkspace;
import io.querysmith.kit.blob.BlobStore;
import io.querysmith.kit.blob.Content;
import jakarta.enterprise.context.ApplicationScoped;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;

/** Stores an uploaded PEFT folder as a checkpoint. Whether it fits its base shows when the trainer first loads it. */
@ApplicationScoped
class AdapterImports {
    private final StoredFiles files;
    private final BlobStore blobs;
    private final Checkpoints checkpoints;
    private final CurrentWorkspace workspace;

    AdapterImports(StoredFiles files, BlobStore blobs, Checkpoints checkpoints, CurrentWorkspace workspace) {
        this.files = files;
        this.blobs = blobs;
        this.checkpoints = checkpoints;
        this.workspace = workspace;
    }

    ImportedAdapter add(ImportedAdapter.Request request) {
        ObjectNode config = files.read(request.config(), StoredFile.Purpose.ADAPTER, AdapterImports::parse);
        String base = requireNonNullElse(
                request.baseModel(), config.path(Checkpoint.BASE_MODEL_KEY).asText(""));
        if (base.isBlank() || Checkpoint.idIn(base).isPresent()) {
            throw new InvalidInputException(
                    "The adapter needs a base model that is not itself a checkpoint. Name the one that it was trained on.");
        }
        String settings = config.put(Checkpoint.BASE_MODEL_KEY, Given.name("base_model", base))
                .toPrettyString();
        files.read(request.weights(), StoredFile.Purpose.ADAPTER, AdapterImports::requireSafetensors);
        Map<String, String> uploads = new TreeMap<>(Map.of(Checkpoint.ADAPTER_WEIGHTS, request.weights()));
        if (request.trainedQuestions() != null) {
            uploads.put(Checkpoint.TRAINED_QUESTIONS, request.trainedQuestions());
        }
        String id = Ids.derive(
                Checkpoint.ID_PREFIX,
                workspace.prefix() + settings,
                uploads.values().stream().map(this::digest).toList());
        // The configuration goes last: it tells the trainer that the checkpoint is whole.
        String configKey = Checkpoint.blobKey(id, Checkpoint.ADAPTER_CONFIG);
        if (!blobs.exists(configKey)) {
            uploads.forEach((name, fileId) -> blobs.put(Checkpoint.blobKey(id, name), contentOf(fileId)));
            blobs.put(configKey, Content.ofText(settings));
        }
        checkpoints.add(id);
        return new ImportedAdapter(id, base);
    }

    private String digest(String fileId) {
        MessageDigest digest = Ids.sha256();
        copy(fileId, new DigestOutputStream(OutputStream.nullOutputStream(), digest));
        return HexFormat.of().formatHex(digest.digest());
    }

    private Content contentOf(String fileId) {
        return out -> copy(fileId, out);
    }

    private void copy(String fileId, OutputStream out) {
        files.read(fileId, StoredFile.Purpose.ADAPTER, (in, _) -> {
            try {
                return in.transferTo(out);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    /** Such a file begins with the length of a header, which is a JSON object. */
    private static String requireSafetensors(InputStream in, String name) {
        try {
            byte[] start = in.readNBytes(Long.BYTES + 1);
            if (start.length <= Long.BYTES || start[Long.BYTES] != '{') {
                throw new InvalidInputException(
                        name
                                + " is not in the safetensors format. Pickled weights are never read, since they can run code.");
            }
            return name;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static ObjectNode parse(InputStream in, String name) {
        try {
            if (Json.mapper().readTree(in) instanceof ObjectNode config) {
                return config;
            }
            throw new InvalidInputException(name + " must hold a JSON object. Save the adapter again with PEFT.");
        } catch (JsonProcessingException e) {
            throw new InvalidInputException("In " + name + ", " + JsonProblems.describe(e) + ".", e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
