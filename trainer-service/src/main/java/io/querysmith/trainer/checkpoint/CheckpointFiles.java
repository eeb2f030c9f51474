package io.querysmith.trainer.checkpoint;

import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.engine.lora.Adapter;
import io.querysmith.engine.lora.PeftFolder;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.kit.blob.BlobStore;
import io.querysmith.kit.blob.Content;
import jakarta.enterprise.context.ApplicationScoped;
import java.nio.file.Files;
import java.nio.file.Path;

/** A checkpoint's files in the blob store. */
@ApplicationScoped
public class CheckpointFiles {
    private final BlobStore blobs;

    CheckpointFiles(BlobStore blobs) {
        this.blobs = blobs;
    }

    public void store(String checkpointId, ScratchFolder folder) {
        for (Path file : folder.files()) {
            blobs.put(Checkpoint.blobKey(checkpointId, file.getFileName().toString()), Content.ofFile(file));
        }
    }

    /** The caller owns the adapter. */
    public Adapter loadAdapter(LanguageModel base, String checkpointId) {
        try (ScratchFolder folder = ScratchFolder.create()) {
            for (String file : Checkpoint.ADAPTER_FILES) {
                blobs.read(
                        Checkpoint.blobKey(checkpointId, file),
                        content -> Files.copy(content, folder.path().resolve(file)));
            }
            return PeftFolder.load(base, folder.path());
        }
    }
}
