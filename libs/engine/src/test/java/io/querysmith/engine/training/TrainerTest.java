package io.querysmith.engine.training;

import static io.querysmith.engine.TinyModel.MODEL;
import static io.querysmith.engine.TinyModel.REFERENCE;
import static io.querysmith.engine.TinyModel.ROWS;
import static io.querysmith.engine.TinyModel.TORCH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.querysmith.engine.TinyModel;
import io.querysmith.engine.blocks.Component;
import io.querysmith.engine.blocks.Parameter;
import io.querysmith.engine.lora.Adapter;
import io.querysmith.engine.lora.Dropout;
import io.querysmith.engine.lora.PeftFolder;
import io.querysmith.engine.sampling.Completion;
import io.querysmith.engine.sampling.Decoding;
import io.querysmith.engine.sampling.Sampler;
import io.querysmith.engine.sampling.SamplingRequest;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrainerTest {
    private static final PassLimit PASS = new PassLimit(8, 1000);
    private static final TrainerSettings SETTINGS = new TrainerSettings(
            new Schedule(Schedule.Decay.COSINE, 0.01, 2, 300),
            0.01,
            1,
            PASS,
            new Dropout(0.05, 7),
            Map.of(Component.LANGUAGE, 1.0));
    private static final TrainingSet<TrainingRow> DATA = new TrainingSet<>(ROWS, 3, 7);

    private final Adapter adapter = PeftFolder.load(MODEL, TinyModel.PEFT_ADAPTER);
    private final Trainer trainer = trainerOf(adapter, SETTINGS);

    @AfterEach
    void free() {
        trainer.close();
        adapter.close();
    }

    @Test
    void clippedUpdatesEqualThoseOfPyTorchsAdamW() {
        var settings = new TrainerSettings(new Schedule(Schedule.Decay.CONSTANT, 0.01, 0, 3), 0.1, 0.05, PASS);
        try (Trainer clipping = trainerOf(adapter, settings)) {
            for (int step = 0; step < 3; step++) {
                assertThat(clipping.step(ROWS, CrossEntropy.OVER_TOKENS).gradientNorm())
                        .isGreaterThan(0.05);
            }
        }

        REFERENCE
                .trainedWeights()
                .forEach((key, expected) -> assertThat(
                                Parameter.byName(adapter.parameters()).get(key).toFloats())
                        .as(key)
                        .containsExactly(expected, within(1e-4f)));
    }

    @Test
    void resumedTrainingEqualsUninterruptedTraining(@TempDir Path checkpoint) {
        trainUntil(trainer, 4);
        trainer.save(checkpoint);
        List<StepResult> uninterrupted = trainUntil(trainer, 9);

        try (Adapter reloaded = PeftFolder.load(MODEL, TinyModel.PEFT_ADAPTER);
                Trainer resumed = trainerOf(reloaded, SETTINGS)) {
            resumed.resume(checkpoint);

            assertThat(trainUntil(resumed, 9)).isEqualTo(uninterrupted);
            assertThat(weights(reloaded)).isDeepEqualTo(weights(adapter));
        }
    }

    @ParameterizedTest
    @CsvSource({"NaN, -1", "1, NaN", "Infinity, -1", "1, -Infinity"})
    void aNonFiniteLossOrGradientNeverReachesTheWeights(double sum, double slope) {
        float[][] before = weights(adapter);

        StepResult poisoned =
                trainer.step(ROWS, (row, targets) -> new Loss.Value(sum, Collections.nCopies(targets.length, slope)));

        assertThat(poisoned.applied()).isFalse();
        assertThat(weights(adapter)).isDeepEqualTo(before);
        assertThat(trainUntil(trainer, 3)).allMatch(StepResult::applied);
    }

    @Test
    void theLossFallsWhileNativeHandlesStayLevelOverHundredsOfSteps() {
        double first = trainUntil(trainer, 1).getFirst().loss();
        int handles = TORCH.openTensors();

        double last = trainUntil(trainer, 300).getLast().loss();

        assertThat(TORCH.openTensors()).isPositive().isEqualTo(handles);
        assertThat(last).isLessThan(first / 2);
    }

    @Test
    void sampledTokensAreTrainedAsSampledAndEveryRatioIsOneAtAnyTemperature() {
        List<Integer> prompt = MODEL.tokenizer().encode("list all files");
        var request = new SamplingRequest(prompt, 8, 12, new Decoding(0.6, 0, 0.9), 3, List.of(), 0);
        List<Completion> group =
                new Sampler(MODEL, 1024).sample(adapter, List.of(request)).getFirst();
        assertThat(group)
                .as("a split that encoding the text would not give")
                .anyMatch(each -> !MODEL.tokenizer().encode(each.text()).equals(each.tokenIds()));
        List<Float> trained = new ArrayList<>();
        try (Trainer plain = trainerOf(adapter, new TrainerSettings(SETTINGS.schedule(), 0, 1, PASS))) {
            plain.step(
                    group.stream()
                            .map(each -> TrainingRow.of(prompt, each.tokenIds()))
                            .toList(),
                    (row, targets) -> {
                        IntStream.range(0, targets.length).forEach(target -> trained.add(targets[target]));
                        return CrossEntropy.OVER_TOKENS.of(row, targets);
                    });
        }

        List<Completion.Step> sampled =
                group.stream().flatMap(each -> each.steps().stream()).toList();
        assertThat(trained).hasSameSizeAs(sampled);
        for (int token = 0; token < sampled.size(); token++) {
            assertThat(Math.exp(trained.get(token) - sampled.get(token).chosen().logProbability()))
                    .isCloseTo(1, within(1e-4));
        }
    }

    @Test
    void aRowThatTheModelCannotReadIsRefusedAndNotCut() {
        TrainingRow overLong = TrainingRow.of(Collections.nCopies(64, 5), List.of(6));
        TrainingRow foreign = TrainingRow.of(List.of(5), List.of(50_000));

        assertThatThrownBy(() -> trainer.step(List.of(overLong), CrossEntropy.OVER_TOKENS))
                .hasMessageContaining("65 tokens is longer than the model's context of 64");
        assertThatThrownBy(() -> trainer.step(List.of(foreign), CrossEntropy.OVER_TOKENS))
                .hasMessageContaining("Token id 50000");
    }

    @Test
    void textIsTokenisedAsTransformersDoesAndTeachesTheCompletionAndItsEndToken() {
        TrainingRow row = ROWS.getFirst();

        assertThat(ROWS).map(TrainingRow::tokens).isEqualTo(REFERENCE.tokens());
        assertThat(row.targets()
                        .mapToObj(place -> MODEL.tokenizer().spell(row.tokens().get(place)))
                        .collect(Collectors.joining()))
                .isEqualTo(" ls directory<|endoftext|>");
    }

    private static Trainer trainerOf(Adapter adapter, TrainerSettings settings) {
        return new Trainer(List.of(new Learner.Lora(MODEL, adapter, "tiny")), settings);
    }

    private static List<StepResult> trainUntil(Trainer trainer, int steps) {
        return IntStream.range(trainer.stepsDone(), steps)
                .mapToObj(step -> trainer.step(DATA.batch(step), CrossEntropy.OVER_TOKENS))
                .toList();
    }

    private static float[][] weights(Adapter adapter) {
        return adapter.parameters().stream()
                .map(parameter -> parameter.tensor().toFloats())
                .toArray(float[][]::new);
    }
}
