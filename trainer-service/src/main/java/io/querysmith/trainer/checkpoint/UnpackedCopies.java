package io.querysmith.trainer.checkpoint;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.store.BackgroundLoop;
import io.querysmith.store.Signal;
import io.querysmith.trainer.TrainerConfig;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.File;
import java.util.Objects;
import org.apache.commons.io.FileUtils;

/** Removes this replica's copies of whole models that have been deleted. Only one replica hears of a deletion. */
@Singleton
final class UnpackedCopies {

    private final Checkpoints checkpoints;
    private final File folder;
    private final BackgroundLoop loop = new BackgroundLoop("unpacked-copies", new Signal(), this::sweep);

    UnpackedCopies(Checkpoints checkpoints, TrainerConfig config) {
        this.checkpoints = checkpoints;
        this.folder =
                config.modelsFolder().resolve(CheckpointFiles.UNPACKED_FOLDER).toFile();
    }

    void start(@Observes StartupEvent event) {
        loop.start();
    }

    void stop(@Observes ShutdownEvent event) {
        loop.close();
    }

    private void sweep() {
        for (File copy : Objects.requireNonNullElse(folder.listFiles(), new File[0])) {
            // A draft's name goes on after a dot.
            String id = copy.getName().split("\\.", 2)[0];
            if (Checkpoint.isId(id) && checkpoints.withId(id).isEmpty()) {
                FileUtils.deleteQuietly(copy);
            }
        }
    }
}
