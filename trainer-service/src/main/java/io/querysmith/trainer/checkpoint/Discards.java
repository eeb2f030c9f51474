package io.querysmith.trainer.checkpoint;

import io.querysmith.contracts.api.Run;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.kit.blob.BlobStore;
import io.querysmith.store.event.RunEventListener;
import io.querysmith.trainer.TrainerConfig;
import jakarta.enterprise.context.ApplicationScoped;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.FileUtils;

/** Deletes the checkpoints that the gateway has let go of. */
@ApplicationScoped
class Discards implements RunEventListener {
    private final Checkpoints checkpoints;
    private final BlobStore blobs;
    private final Path unpacked;

    Discards(Checkpoints checkpoints, BlobStore blobs, TrainerConfig config) {
        this.checkpoints = checkpoints;
        this.blobs = blobs;
        this.unpacked = config.modelsFolder().resolve(CheckpointFiles.UNPACKED_FOLDER);
    }

    @Override
    public void on(RunEvent event) {
        if (event.detail() instanceof RunEvent.DiscardRequested(String id) && Checkpoint.isId(id) && !isABase(id)) {
            checkpoints.deleteById(id);
            blobs.deleteFolder(Checkpoint.blobFolder(id));
            FileUtils.deleteQuietly(unpacked.resolve(id).toFile());
        }
    }

    /** An adapter is of no use without the whole model that it was trained on. */
    private boolean isABase(String id) {
        return checkpoints.count(
                        "kind = ?1 and baseModel in ?2", Checkpoint.Kind.ADAPTER, List.of(id, id + Run.FOUR_BIT_SUFFIX))
                > 0;
    }
}
