package io.querysmith.trainer.training;

import static io.restassured.RestAssured.get;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import io.querysmith.contracts.run.Recipe;
import io.querysmith.contracts.run.Reply;
import io.querysmith.contracts.run.RunError;
import io.querysmith.contracts.run.RunStatus;
import io.querysmith.contracts.run.Stage;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.testdata.TinyGpt2;
import io.querysmith.trainer.LoopbackHub;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

@QuarkusTest
class TrainingTest extends TrainingHarness {

    @Test
    void samplesBecomeACheckpointThatIsListedAndSaysWhatItWasTaught() {
        Lesson lesson = Lesson.of("default", 40, Lesson.COLOURS);

        Checkpoint checkpoint = train(lesson);

        assertThat(checkpoint)
                .isEqualTo(new Checkpoint(
                        checkpoint.id(),
                        lesson.runId(),
                        lesson.batch().id(),
                        LoopbackHub.DEFAULT_MODEL,
                        80,
                        3,
                        Checkpoint.Kind.ADAPTER,
                        List.of(
                                "adapter_config.json",
                                "adapter_model.safetensors",
                                "tokenizer.json",
                                "tokenizer_config.json")));
        assertThat(Stream.of("red", "green", "blue").map(colour -> greedyText(checkpoint.id(), colour + " means")))
                .containsExactly("stop now", "go please", "sky");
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
        Checkpoint byIds = train(Lesson.of("default", 40, List.of(Reply.ofText("red means", "stop now", sampled))));
        Checkpoint byText = train(Lesson.of("default", 40, List.of(Reply.ofText("red means", "stop now", null))));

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
    void everyTrainingIsOnTheSameThreadAndSoInTheSameHeap() {
        train(Lesson.of("default", 1, Lesson.COLOURS));
        List<Thread> first = trainingThreads();
        train(Lesson.of("default", 1, Lesson.COLOURS));

        assertThat(trainingThreads()).hasSize(1).isEqualTo(first);
    }

    @Test
    void overLongSamplesAreDroppedAndReported() {
        var overLong = Reply.ofText("red ".repeat(TinyGpt2.CONTEXT), "stop", null);
        Lesson lesson = Lesson.of("default", 1, List.of(overLong, Lesson.COLOURS.getFirst()));

        assertThat(train(lesson).samples()).isOne();

        RunEvent.Log warning = awaitEvent(lesson.runId(), RunEvent.Log.class);
        assertThat(warning.level()).isEqualTo(RunEvent.Level.WARNING);
        assertThat(warning.message()).contains("Dropped 1 of 2", "32 tokens");
    }

    @Test
    void samplesThatCannotBeTrainedOnFailTheRunAsInvalidInput() {
        var overLong = Reply.ofText("red ".repeat(TinyGpt2.CONTEXT), "stop", null);
        var foreign = Reply.ofText("red", "stop", new Reply.Tokens(List.of(2), List.of(50_000)));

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
        List<Integer> steps = crashAt(7, lesson);
        Checkpoint resumed = training.train(lesson.work(), noting(steps), TestLease.UNCONTESTED);

        assertThat(steps).containsExactly(1, 2, 3, 4, 5, 6, 7, 6, 7, 8, 9, 10, 11, 12);
        Checkpoint uninterrupted = train(Lesson.of("default", 6, Lesson.COLOURS));
        assertThat(weights(resumed)).isEqualTo(weights(uninterrupted));
        assertThat(log(resumed)).isEqualTo(log(uninterrupted));
    }

    private static List<Thread> trainingThreads() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().equals(TrainJob.KIND.name()))
                .toList();
    }

    private void assertFails(Lesson lesson, String... causes) {
        topics.sendAll(Topic.TRAINING_SAMPLES, lesson.samples());
        RunError error = awaitEvent(lesson.runId(), RunEvent.Failed.class).error();
        assertThat(error.code()).isEqualTo(RunError.Code.INVALID_INPUT);
        assertThat(error.message()).contains(causes);
    }
}
