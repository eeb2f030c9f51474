package io.querysmith.engine.encoder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.querysmith.engine.ModelException;
import io.querysmith.engine.Python;
import io.querysmith.engine.RealModels;
import io.querysmith.engine.TestDevice;
import io.querysmith.engine.tensor.Torch;
import io.querysmith.engine.training.Contrast;
import io.querysmith.engine.training.ContrastiveLoss;
import io.querysmith.engine.training.EncoderTrainer;
import io.querysmith.engine.training.PassLimit;
import io.querysmith.engine.training.Schedule;
import io.querysmith.engine.training.StepResult;
import io.querysmith.engine.training.TrainerSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** sentence-transformers and PyTorch are the oracle. */
class EncoderTest {
    private static final List<String> TEXTS = List.of(
            "How do I reset my password?", "a", "find . -name '*.txt' -mtime +3", "Long pages are cut. ".repeat(80));
    private static final double TOLERANCE = 1e-4;

    @TempDir
    static Path made;

    private static Torch torch;
    private static Reference reference;

    record Reference(Map<String, List<float[]>> vectors, List<float[]> real, Training training) {}

    record Training(List<List<float[]>> pages, List<Set<Integer>> evidence, List<Double> losses, List<Double> norms) {}

    @BeforeAll
    static void askTheOracle() throws IOException {
        torch = TestDevice.TORCH;
        reference = oracle(Reference.class, "make", made, RealModels.folder(RealModels.MINILM));
    }

    @Test
    void theRealWeightsGiveTheVectorsOfAPaddedBatchAloneOrTogether() {
        try (Encoder encoder = Encoder.frozen(torch, new EncoderFolder(RealModels.folder(RealModels.MINILM)))) {
            List<List<Integer>> rows = rowsOf(encoder);

            assertThat(rows.getLast()).hasSize(256);
            assertClose(encoder.embed(rows), reference.real());
            assertClose(
                    rows.stream()
                            .map(row -> encoder.embed(List.of(row)).getFirst())
                            .toList(),
                    reference.real());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"bert-mean", "bert-max", "roberta-cls", "distilbert-mean"})
    void eachFamilyAndPoolingMatchesWithPackedLayersAndPlainOnes(String name) {
        var folder = new EncoderFolder(made.resolve(name));
        try (Encoder packed = Encoder.frozen(torch, folder);
                Encoder plain = Encoder.trainable(torch, folder)) {
            assertClose(packed.embed(rowsOf(packed)), reference.vectors().get(name));
            assertClose(plain.embed(rowsOf(plain)), reference.vectors().get(name));
        }
    }

    @Test
    void aFoldersPromptsAreFoundByTheFirstNameThatHasOne() {
        var folder = new EncoderFolder(made.resolve("bert-mean"));

        assertThat(List.of(folder.prompt("query"), folder.prompt("document", "passage"), folder.prompt()))
                .containsExactly("query: ", "passage: ", "");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2048})
    void trainingFollowsPyTorchHoweverABatchIsSplit(int tokensPerPass) {
        try (Encoder encoder = trainable();
                EncoderTrainer trainer = trainer(encoder, tokensPerPass)) {
            for (int step = 0; step < 3; step++) {
                StepResult result = trainer.step(batch(encoder, Optional.empty()), new ContrastiveLoss(20), 1);

                assertThat(result.loss())
                        .isCloseTo(reference.training().losses().get(step), within(2e-3));
                assertThat(result.gradientNorm())
                        .isCloseTo(reference.training().norms().get(step), withinPercentage(0.5));
            }
        }
    }

    @Test
    void aQuestionsOwnPagesAreNeverItsNegatives() {
        try (Encoder encoder = trainable();
                EncoderTrainer trainer = trainer(encoder, 2048)) {
            var question = new Contrast(rowsOf(encoder).getFirst(), Set.of(1, 2), Optional.of(Set.of(2)));

            StepResult result = trainer.step(List.of(question), new ContrastiveLoss(20), 1);

            assertThat(result.loss()).isCloseTo(0, within(1e-9));
            assertThat(result.gradientNorm()).isCloseTo(0, within(1e-6));
        }
    }

    @Test
    void withNegativesOfItsOwnAQuestionAlsoMeetsThePagesOfItsBatch() {
        try (Encoder encoder = trainable();
                EncoderTrainer trainer = trainer(encoder, 2048)) {
            assertThat(trainer.step(batch(encoder, Optional.of(Set.of())), new ContrastiveLoss(20), 1)
                            .loss())
                    .isCloseTo(reference.training().losses().getFirst(), within(2e-3));
        }
    }

    @Test
    void aResumedTrainingEndsAsAnUnbrokenOneAndSentenceTransformersLoadsItsExport(
            @TempDir Path state, @TempDir Path exported) throws IOException {
        List<float[]> unbroken;
        try (Encoder encoder = trainable();
                EncoderTrainer trainer = trainer(encoder, 2048)) {
            trainer.step(batch(encoder, Optional.empty()), new ContrastiveLoss(20), 1);
            trainer.save(state);
            trainer.step(batch(encoder, Optional.empty()), new ContrastiveLoss(20), 1);
            unbroken = encoder.embed(rowsOf(encoder));
        }
        try (Encoder encoder = trainable();
                EncoderTrainer trainer = trainer(encoder, 2048)) {
            trainer.resume(state);
            trainer.step(batch(encoder, Optional.empty()), new ContrastiveLoss(20), 1);
            encoder.export(exported);
        }

        assertClose(List.of(oracle(float[][].class, "embed", exported)), unbroken);
        assertThat(new EncoderFolder(exported).digest())
                .isNotEqualTo(new EncoderFolder(made.resolve("bert-mean")).digest());
    }

    @Test
    void aLanguageModelIsNoEncoder(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("config.json"), "{\"model_type\": \"gpt2\"}");

        assertThatThrownBy(() -> new EncoderFolder(folder))
                .isInstanceOf(ModelException.class)
                .hasMessageContaining("'gpt2', which is no encoder");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            modules.json          | [{"type": "sentence_transformers.models.Dense", "path": "2_Dense"}] | lists the module
            1_Pooling/config.json | {"pooling_mode_lasttoken": true}                                    | asks for pooling
            1_Pooling/config.json | {"pooling_mode": ["mean", "max"]}                                   | asks for pooling
            1_Pooling/config.json | {"pooling_mode": "mean", "include_prompt": false}                   | asks for pooling
            """)
    void whatWouldGiveOtherVectorsIsRefused(String file, String content, String message, @TempDir Path folder)
            throws IOException {
        new EncoderFolder(made.resolve("bert-mean")).copyTo(folder);
        Files.writeString(folder.resolve(file), content);

        assertThatThrownBy(() -> new EncoderFolder(folder))
                .isInstanceOf(ModelException.class)
                .hasMessageContaining(message);
    }

    private static Encoder trainable() {
        return Encoder.trainable(torch, new EncoderFolder(made.resolve("bert-mean")));
    }

    private static EncoderTrainer trainer(Encoder encoder, int tokensPerPass) {
        var schedule = new Schedule(Schedule.Decay.CONSTANT, 0.01, 0, 3);
        return new EncoderTrainer(
                encoder,
                reference.training().pages(),
                new TrainerSettings(schedule, 0, 1, new PassLimit(4, tokensPerPass)));
    }

    private static List<Contrast> batch(Encoder encoder, Optional<Set<Integer>> negatives) {
        List<List<Integer>> rows = rowsOf(encoder);
        return IntStream.range(0, rows.size())
                .mapToObj(row -> new Contrast(
                        rows.get(row), reference.training().evidence().get(row), negatives))
                .toList();
    }

    private static List<List<Integer>> rowsOf(Encoder encoder) {
        return TEXTS.stream().map(encoder::tokenize).map(encoder::truncate).toList();
    }

    private static void assertClose(List<float[]> found, List<float[]> expected) {
        assertThat(found)
                .zipSatisfy(
                        expected,
                        (ours, theirs) -> assertThat(ours).containsExactly(theirs, within((float) TOLERANCE)));
    }

    private static <T> T oracle(Class<T> type, Object... arguments) throws IOException {
        List<String> line = Stream.concat(Stream.of(arguments).map(Object::toString), TEXTS.stream())
                .toList();
        return new ObjectMapper().readValue(Python.run("encoder_reference.py", line), type);
    }
}
