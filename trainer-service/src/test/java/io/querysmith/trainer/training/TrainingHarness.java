package io.querysmith.trainer.training;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.engine.lora.PeftFolder;
import io.querysmith.kit.blob.BlobStore;
import io.querysmith.trainer.ServiceHarness;
import io.querysmith.trainer.Throttle;
import jakarta.inject.Inject;
import java.io.InputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Sends lessons to the service, and looks at the checkpoints that come of them. */
abstract class TrainingHarness extends ServiceHarness {
    @Inject
    BlobStore blobs;

    @Inject
    TrainingRound training;

    Checkpoint train(Lesson lesson) {
        topics.sendAll(Topic.TRAINING_SAMPLES, lesson.samples());
        return awaitCheckpoint(lesson);
    }

    Checkpoint awaitCheckpoint(Lesson lesson) {
        return await().atMost(PATIENCE)
                .failFast(() -> assertThat(events(lesson.runId(), RunEvent.Failed.class))
                        .isEmpty())
                .until(() -> checkpointOf(lesson), Optional::isPresent)
                .orElseThrow();
    }

    Optional<Checkpoint> checkpointOf(Lesson lesson) {
        return topics.list(Topic.CHECKPOINTS).stream()
                .filter(each -> each.runId().equals(lesson.runId()))
                .findFirst();
    }

    /** Trains in this thread, and returns the steps that were taken before the given one crashed. */
    List<Integer> crashAt(int last, Lesson lesson) {
        List<Integer> steps = new ArrayList<>();
        Runnable crash = () -> {
            if (steps.contains(last)) {
                throw new IllegalStateException("crash");
            }
        };
        assertThatThrownBy(() -> training.train(lesson.work(), noting(steps), new TestLease(crash)))
                .hasMessage("crash");
        return steps;
    }

    static TrainingReporter noting(List<Integer> steps) {
        return new TrainingReporter(
                event -> {
                    if (event instanceof RunEvent.TrainingStep step) {
                        steps.add(step.step());
                    }
                },
                new Throttle(Duration.ZERO),
                new TrainingMeters(new SimpleMeterRegistry()));
    }

    byte[] weights(Checkpoint checkpoint) {
        return blobs.read(Checkpoint.blobKey(checkpoint.id(), PeftFolder.WEIGHTS_FILE), InputStream::readAllBytes);
    }

    String text(String blob) {
        return blobs.read(blob, in -> new String(in.readAllBytes(), UTF_8));
    }

    List<RunEvent.TrainingStep> log(Checkpoint checkpoint) {
        return blobs.readJsonLines(
                Checkpoint.blobKey(checkpoint.id(), Checkpoint.TRAINING_LOG), RunEvent.TrainingStep.class);
    }

    static String greedyText(String model, String prompt) {
        return complete(Json.write(Map.of("model", model, "prompt", prompt, "temperature", 0)))
                .statusCode(200)
                .extract()
                .path("choices[0].text");
    }
}
