package io.querysmith.trainer.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.hamcrest.Matchers.containsString;

import io.quarkus.test.junit.QuarkusTest;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.run.Tuning;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.engine.InsufficientMemoryException;
import io.querysmith.engine.training.Trainer;
import io.querysmith.testdata.TinyGpt2;
import io.querysmith.trainer.LoopbackHub;
import io.querysmith.trainer.TrainerConfig;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

@QuarkusTest
class TuningMethodsTest extends TrainingHarness {
    @Inject
    TrainerConfig config;

    @Test
    void fullTuningLeavesAWholeModelThatServesAndIsABaseForAdapters() {
        Checkpoint whole = train(lesson("default", Tuning.Method.FULL, 30));

        assertThat(whole.kind()).isEqualTo(Checkpoint.Kind.WHOLE_MODEL);
        assertThat(whole.files())
                .containsExactly("config.json", "model.safetensors", "tokenizer.json", "tokenizer_config.json");
        assertThat(blobs.exists(Checkpoint.blobKey(whole.id(), Trainer.OPTIMIZER_FILE)))
                .isFalse();
        assertThat(greedyText(whole.id(), "red means")).isEqualTo("stop now");
        assertThat(greedyText("default", "red means")).isNotEqualTo("stop now");

        Checkpoint adapter = train(Lesson.of(whole.id(), 1, Lesson.COLOURS));
        assertThat(adapter.baseModel()).isEqualTo(whole.id());
        assertThat(greedyText(adapter.id(), "green means")).isEqualTo("go please");
        assertRefused(lesson(adapter.id(), Tuning.Method.FULL, 1), "merge it first");
    }

    @Test
    void fullTuningGoesOnAfterACrashToTheSameWeights() {
        Lesson crashed = lesson("default", Tuning.Method.FULL, 6);
        List<Integer> steps = new ArrayList<>();
        crashAt(7, crashed);

        Checkpoint resumed = training.train(crashed.work(), noting(steps), TestLease.UNCONTESTED);

        assertThat(steps).startsWith(6);
        assertThat(wholeWeights(resumed)).isEqualTo(wholeWeights(train(lesson("default", Tuning.Method.FULL, 6))));
    }

    @Test
    void qloraTrainsOnTheBaseInFourBitsAndItsAdapterServesOnEither() {
        Checkpoint quantised = train(lesson("default", Tuning.Method.QLORA, 40));
        Checkpoint bySuffix = train(Lesson.of("default:4bit", 40, Lesson.COLOURS));

        assertThat(log(quantised).getFirst().loss())
                .isNotEqualTo(log(train(Lesson.of("default", 1, Lesson.COLOURS)))
                        .getFirst()
                        .loss());
        assertThat(weights(bySuffix)).isEqualTo(weights(quantised));
        assertThat(bySuffix.baseModel()).isEqualTo(LoopbackHub.DEFAULT_MODEL + ":4bit");
        assertThat(Stream.of(quantised.id(), quantised.id() + ":4bit", bySuffix.id())
                        .map(model -> greedyText(model, "red means")))
                .containsOnly("stop now");
        assertThat(likelihood(bySuffix.id()))
                .isEqualTo(likelihood(quantised.id() + ":4bit"))
                .isNotEqualTo(likelihood(quantised.id()));
        assertRefused(lesson("default:4bit", Tuning.Method.FULL, 1), "only the method qlora");
    }

    @Test
    void aComponentsOwnRateReplacesThatOfTheTraining() {
        var slow = new Tuning(
                null, new Tuning.Component(true, 1e-9), Tuning.Component.FROZEN, Tuning.Component.FROZEN, null, null);

        Checkpoint hardlyMoved = train(Lesson.of("default", Lesson.settings(20, slow), Lesson.COLOURS));

        assertThat(likelihood(hardlyMoved.id())).isCloseTo(likelihood("default"), within(1e-4f));
    }

    @Test
    void aTextModelHasNoTowerToTrain() {
        var tower = new Tuning(
                null, Tuning.Component.TRAINED, Tuning.Component.FROZEN, Tuning.Component.TRAINED, null, null);

        assertRefused(Lesson.of("default", Lesson.settings(1, tower), Lesson.COLOURS), "reads only text");
    }

    @Test
    void aModelThatCannotFitIsRefusedFromItsHeadersWithAdvice() throws IOException {
        Path folder = Files.createDirectories(config.modelsFolder().resolve("huge"));
        Files.write(folder.resolve("config.json"), TinyGpt2.files().get("config.json"));
        writeHollowWeights(folder.resolve("model.safetensors"), 1_000_000_000_000L);

        assertRefused(Lesson.of("huge", 1, Lesson.COLOURS), "'huge' cannot be trained", "about 4000.0 GB", "qlora");
        complete("{\"model\": \"huge\", \"prompt\": \"red\"}")
                .statusCode(409)
                .body("error.message", containsString("Add :4bit to its name"));
    }

    @Test
    void runningOutOfMemoryFailsThatTrainingWithAdviceAndTheNextOneWorks() {
        Runnable exhausted = () -> {
            throw new InsufficientMemoryException("The device cpu ran out of memory.");
        };
        Lesson lesson = lesson("default", Tuning.Method.FULL, 1);
        greedyText("default", "red");

        assertThatThrownBy(() -> training.train(lesson.work(), noting(new ArrayList<>()), new TestLease(exhausted)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("ran out of memory", "TOKENS_PER_PASS");
        assertThat(train(lesson).steps()).isEqualTo(2);
    }

    private static Lesson lesson(String model, Tuning.Method method, int epochs) {
        var tuning = new Tuning(
                method, Tuning.Component.TRAINED, Tuning.Component.FROZEN, Tuning.Component.FROZEN, null, null);
        return Lesson.of(model, Lesson.settings(epochs, tuning), Lesson.COLOURS);
    }

    private void assertRefused(Lesson lesson, String... phrases) {
        assertThatThrownBy(() -> training.train(lesson.work(), noting(new ArrayList<>()), TestLease.UNCONTESTED))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll(phrases);
    }

    private byte[] wholeWeights(Checkpoint checkpoint) {
        return blobs.read(Checkpoint.blobKey(checkpoint.id(), "model.safetensors"), InputStream::readAllBytes);
    }

    private static float likelihood(String model) {
        return complete(Json.write(Map.of("model", model, "prompt", "red means", "temperature", 0, "logprobs", 0)))
                .statusCode(200)
                .extract()
                .path("choices[0].logprobs.token_logprobs[0]");
    }

    /** A sparse file, which takes no room on the disk. */
    private static void writeHollowWeights(Path file, long numbers) throws IOException {
        byte[] header = Json.write(Map.of(
                        "wte.weight",
                        Map.of("dtype", "BF16", "shape", List.of(numbers), "data_offsets", List.of(0, 2 * numbers))))
                .getBytes(StandardCharsets.UTF_8);
        try (var out = new RandomAccessFile(file.toFile(), "rw")) {
            out.writeLong(Long.reverseBytes(header.length));
            out.write(header);
            out.setLength(out.length() + 2 * numbers);
        }
    }
}
