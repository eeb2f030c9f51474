package io.querysmith.trainer.model;

import dev.failsafe.Failsafe;
import dev.failsafe.RetryPolicy;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.engine.hub.DownloadProgress;
import io.querysmith.engine.hub.Hub;
import io.querysmith.engine.hub.ModelFolders;
import io.querysmith.engine.hub.ModelKind;
import io.querysmith.engine.hub.ModelName;
import io.querysmith.kit.fault.Faults;
import io.querysmith.kit.fault.OutageException;
import io.querysmith.trainer.TrainerConfig;
import io.querysmith.trainer.checkpoint.CheckpointFiles;
import io.querysmith.trainer.checkpoint.Checkpoints;
import io.querysmith.trainer.checkpoint.StoredCheckpoint;
import jakarta.enterprise.context.ApplicationScoped;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;

/** Finds a model's folder: among the user's own, on the hub, or in the checkpoint that a full tuning or an encoder's left. */
@ApplicationScoped
class ModelSources {
    private static final RetryPolicy<Path> DOWNLOAD_RETRIES = RetryPolicy.<Path>builder()
            .handle(UncheckedIOException.class)
            .withBackoff(Duration.ofMillis(500), Duration.ofSeconds(5))
            .withMaxRetries(3)
            .build();

    private final ModelFolders folders;
    private final Path unpacked;
    private final Checkpoints checkpoints;
    private final CheckpointFiles files;

    ModelSources(TrainerConfig config, Checkpoints checkpoints, CheckpointFiles files) {
        var hub = new Hub(config.hub().endpoint(), config.hub().token());
        this.folders = new ModelFolders(config.modelsFolder(), config.modelCache(), hub);
        // Not in the cache, which other homes may share.
        this.unpacked = config.modelsFolder().resolve(CheckpointFiles.UNPACKED_FOLDER);
        this.checkpoints = checkpoints;
        this.files = files;
    }

    Path folderOf(String name, ModelKind kind, DownloadProgress progress) {
        if (Checkpoint.isId(name)) {
            StoredCheckpoint whole =
                    checkpoints.withId(name).orElseThrow(() -> UnusableModelException.noCheckpoint(name));
            if (whole.kind() != (kind == ModelKind.ENCODER ? Checkpoint.Kind.ENCODER : Checkpoint.Kind.WHOLE_MODEL)) {
                throw UnusableModelException.otherKind(name, whole.kind());
            }
            return files.unpack(whole, unpacked);
        }
        try {
            var model = new ModelName(name);
            return Failsafe.with(DOWNLOAD_RETRIES).get(() -> folders.find(model, kind, progress));
        } catch (UncheckedIOException e) {
            throw new OutageException(Faults.describe(e), e);
        }
    }
}
