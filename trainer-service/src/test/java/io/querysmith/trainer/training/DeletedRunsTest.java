package io.querysmith.trainer.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.quarkus.test.junit.QuarkusTest;
import io.querysmith.contracts.run.Tuning;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.kit.blob.Content;
import io.querysmith.trainer.TrainerConfig;
import io.querysmith.trainer.checkpoint.CheckpointFiles;
import io.querysmith.trainer.checkpoint.Checkpoints;
import jakarta.inject.Inject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

@QuarkusTest
class DeletedRunsTest extends TrainingHarness {

    @Inject
    TrainerConfig config;

    @Inject
    Checkpoints checkpoints;

    @Test
    void aWholeModelOutlivesItsRunUntilItsLastAdapterGoes() {
        var full = new Tuning(
                Tuning.Method.FULL,
                Tuning.Component.TRAINED,
                Tuning.Component.FROZEN,
                Tuning.Component.FROZEN,
                null,
                null);
        Checkpoint whole = train(Lesson.of("default", Lesson.settings(1, full), Lesson.COLOURS));
        Checkpoint adapter = train(Lesson.of(whole.id(), 1, Lesson.COLOURS));
        Path unpacked =
                config.modelsFolder().resolve(CheckpointFiles.UNPACKED_FOLDER).resolve(whole.id());

        delete(whole.runId(), List.of());
        delete(adapter.runId(), List.of(adapter.id()));
        assertThat(List.of(whole, adapter)).allMatch(this::isStored);
        assertThat(unpacked).isDirectory();
        greedyText(adapter.id(), "red means");

        delete(adapter.runId(), List.of());
        await().atMost(PATIENCE).until(() -> Files.notExists(unpacked));
        assertThat(List.of(whole, adapter)).allSatisfy(checkpoint -> {
            assertThat(checkpoints.withId(checkpoint.id())).isEmpty();
            assertThat(blobs.list(Checkpoint.blobFolder(checkpoint.id()))).isEmpty();
        });
    }

    /** Returns when the run's resumable progress is gone, which the same event takes. */
    private void delete(String runId, List<String> kept) {
        String progress = SavedProgress.resumableKey(runId);
        blobs.put(progress, Content.ofText("state"));
        topics.send(Topic.RUN_EVENTS, RunEvent.of(runId, new RunEvent.Deleted(kept)));
        await().atMost(PATIENCE).until(() -> !blobs.exists(progress));
    }

    private boolean isStored(Checkpoint checkpoint) {
        return checkpoints.withId(checkpoint.id()).isPresent()
                && checkpoint.files().stream()
                        .allMatch(file -> blobs.exists(Checkpoint.blobKey(checkpoint.id(), file)));
    }
}
