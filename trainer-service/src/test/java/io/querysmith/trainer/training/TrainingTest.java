package io.querysmith.trainer.training;

import static io.restassured.RestAssured.get;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.quarkus.test.junit.QuarkusTest;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.run.Recipe;
import io.querysmith.contracts.run.Reply;
import io.querysmith.contracts.run.RunError;
import io.querysmith.contracts.run.RunStatus;
import io.querysmith.contracts.run.Stage;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.engine.lora.PeftFolder;
import io.querysmith.kit.blob.BlobStore;
import io.querysmith.trainer.LoopbackHub;
import io.querysmith.trainer.ServiceHarness;
import io.querysmith.trainer.Throttle;
import io.querysmith.trainer.TinyGpt2;
import jakarta.inject.Inject;
import java.io.InputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

@QuarkusTest
class TrainingTest extends ServiceHarness {
    @Inject
    BlobStore blobs;

    @Inject
    SupervisedTraining training;

    @Test
    void samplesBecomeACheckpointThatIsListedAndSaysWhatItWasTaught() {
        Lesson lesson = Lesson.of("default", 40, Lesson.COLOURS);

        Checkpoint checkpoint = train(lesson);

        assertThat(checkpoint)
                .isEqualTo(new Checkpoint(
                        checkpoint.id(), lesson.runId(), lesson.batch().id(), LoopbackHub.DEFAULT_MODEL, 80, 3));
        Lesson.COLOURS.forEach(
                reply -> assertThat(greedyText(checkpoint.id(), reply.prompt())).isEqualTo(reply.completion()));
        assertThat(greedyText("default", "red means")).isNotEqualTo("stop now");
        assertThat(get("/v1/models").jsonPath().getList("data.id"))
                .contains(LoopbackHub.DEFAULT_MODEL, checkpoint.id());
        assertThat(blobs.exists(Checkpoint.blobKey(checkpoint.id(), "optimizer.safetensors")))
                .isTrue();
        List<RunEvent.TrainingStep> log = log(checkpoint);
        assertThat(log).hasSize(80).containsAll(events(lesson.runId(), RunEvent.TrainingStep.class));
        assertThat(log.getLast().epoch()).isEqualTo(40);
        assertThat(events(lesson.runId(), RunEvent.Progress.class))
                .endsWith(new RunEvent.Progress(Stage.TRAIN, 80, 80, RunEvent.Unit.STEPS));
    }

    @Test
    void sampledIdsAreTrainedInPlaceOfTheTextAndEachCheckpointServesItsOwnAdapter() {
        var sampled = new Reply.Tokens(TinyGpt2.tokens("red means"), TinyGpt2.tokens("maybe <end>"));
        Checkpoint byIds = train(Lesson.of("default", 40, List.of(new Reply("red means", "stop now", sampled))));
        Checkpoint byText = train(Lesson.of("default", 40, List.of(new Reply("red means", "stop now", null))));

        assertThat(Stream.of(byIds, byText, byIds).map(each -> greedyText(each.id(), "red means")))
                .containsExactly("maybe", "stop now", "maybe");
    }

    @Test
    void theOrderOfArrivalAndRedeliveryChangeNothing() {
        Lesson shuffled = Lesson.of("default", 3, Lesson.COLOURS);
        topics.send(Topic.TRAINING_SAMPLES, shuffled.samples().getLast());
        topics.sendAll(Topic.TRAINING_SAMPLES, shuffled.samples().reversed());

        assertThat(weights(awaitCheckpoint(shuffled)))
                .isEqualTo(weights(train(Lesson.of("default", 3, Lesson.COLOURS))));
    }

    @Test
    void overLongSamplesAreDroppedAndReported() {
        var overLong = new Reply("red ".repeat(TinyGpt2.CONTEXT), "stop", null);
        Lesson lesson = Lesson.of("default", 1, List.of(overLong, Lesson.COLOURS.getFirst()));

        assertThat(train(lesson).samples()).isOne();

        RunEvent.Log warning = awaitEvent(lesson.runId(), RunEvent.Log.class);
        assertThat(warning.level()).isEqualTo(RunEvent.Level.WARNING);
        assertThat(warning.message()).contains("Dropped 1 of 2", "32 tokens");
    }

    @Test
    void samplesThatCannotBeTrainedOnFailTheRunAsInvalidInput() {
        var overLong = new Reply("red ".repeat(TinyGpt2.CONTEXT), "stop", null);
        var foreign = new Reply("red", "stop", new Reply.Tokens(List.of(2), List.of(50_000)));

        assertFails(Lesson.of("default", 1, List.of(overLong)), "Every training sample is longer");
        assertFails(Lesson.of("default", 1, List.of(foreign)), "question 'q0'", "Token id 50000");
    }

    @Test
    void trainingGoesOnFromACheckpointOfTheSameRank() {
        Checkpoint first = train(Lesson.of("default", 20, Lesson.COLOURS));

        Checkpoint second = train(Lesson.of(first.id(), 1, Lesson.COLOURS));

        assertThat(second.baseModel()).isEqualTo(LoopbackHub.DEFAULT_MODEL);
        assertThat(log(second).getFirst().loss())
                .isLessThan(log(first).getFirst().loss() / 2);
        assertFails(Lesson.of(first.id(), Recipe.named("quick").training(), Lesson.COLOURS), "lora_rank to 4");
    }

    @Test
    void aCancelledRunStopsTrainingAndPublishesNothing() {
        Lesson endless = Lesson.of("default", 1000, Collections.nCopies(500, Lesson.COLOURS.getFirst()));
        topics.sendAll(Topic.TRAINING_SAMPLES, endless.samples());
        awaitEvent(endless.runId(), RunEvent.TrainingStep.class);

        topics.send(Topic.RUN_EVENTS, RunEvent.of(endless.runId(), new RunEvent.Ended(RunStatus.CANCELLED, null)));

        // One job trains at a time, so the next checkpoint shows that the first has stopped.
        train(Lesson.of("default", 1, Lesson.COLOURS));
        assertThat(checkpointOf(endless)).isEmpty();
        assertThat(events(endless.runId(), RunEvent.Failed.class)).isEmpty();
        assertThat(blobs.exists(SavedProgress.blobKey(endless.runId()))).isFalse();
    }

    @Test
    void afterACrashTrainingResumesFromItsLastSaveAndEndsAsIfUninterrupted() {
        Lesson lesson = Lesson.of("default", 6, Lesson.COLOURS);
        List<Integer> steps = new ArrayList<>();
        var reporter = new TrainingReporter(
                event -> {
                    if (event instanceof RunEvent.TrainingStep step) {
                        steps.add(step.step());
                    }
                },
                new Throttle(Duration.ZERO));
        Runnable crashAtSeven = () -> {
            if (steps.size() == 7) {
                throw new IllegalStateException("crash");
            }
        };
        assertThatThrownBy(
                        () -> training.train(lesson.batch(), lesson.plan(), lesson.samples(), reporter, crashAtSeven))
                .hasMessage("crash");

        Checkpoint resumed = training.train(lesson.batch(), lesson.plan(), lesson.samples(), reporter, () -> {});

        assertThat(steps).containsExactly(1, 2, 3, 4, 5, 6, 7, 6, 7, 8, 9, 10, 11, 12);
        Checkpoint uninterrupted = train(Lesson.of("default", 6, Lesson.COLOURS));
        assertThat(weights(resumed)).isEqualTo(weights(uninterrupted));
        assertThat(log(resumed)).isEqualTo(log(uninterrupted));
    }

    private Checkpoint train(Lesson lesson) {
        topics.sendAll(Topic.TRAINING_SAMPLES, lesson.samples());
        return awaitCheckpoint(lesson);
    }

    private Checkpoint awaitCheckpoint(Lesson lesson) {
        return await().atMost(PATIENCE)
                .failFast(() -> assertThat(events(lesson.runId(), RunEvent.Failed.class))
                        .isEmpty())
                .until(() -> checkpointOf(lesson), Optional::isPresent)
                .orElseThrow();
    }

    private Optional<Checkpoint> checkpointOf(Lesson lesson) {
        return topics.list(Topic.CHECKPOINTS).stream()
                .filter(each -> each.runId().equals(lesson.runId()))
                .findFirst();
    }

    private void assertFails(Lesson lesson, String... causes) {
        topics.sendAll(Topic.TRAINING_SAMPLES, lesson.samples());
        RunError error = awaitEvent(lesson.runId(), RunEvent.Failed.class).error();
        assertThat(error.code()).isEqualTo(RunError.Code.INVALID_INPUT);
        assertThat(error.message()).contains(causes);
    }

    private byte[] weights(Checkpoint checkpoint) {
        return blobs.read(Checkpoint.blobKey(checkpoint.id(), PeftFolder.WEIGHTS_FILE), InputStream::readAllBytes);
    }

    private List<RunEvent.TrainingStep> log(Checkpoint checkpoint) {
        return blobs.readJsonLines(
                Checkpoint.blobKey(checkpoint.id(), Checkpoint.TRAINING_LOG), RunEvent.TrainingStep.class);
    }

    private static String greedyText(String model, String prompt) {
        return complete(Json.write(Map.of("model", model, "prompt", prompt, "temperature", 0)))
                .statusCode(200)
                .extract()
                .path("choices[0].text");
    }
}
