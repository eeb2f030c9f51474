package io.querysmith.engine.training;

import static io.querysmith.engine.TinyModel.MODEL;
import static io.querysmith.engine.TinyModel.REFERENCE;
import static io.querysmith.engine.TinyModel.ROWS;
import static io.querysmith.engine.TinyModel.TORCH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.querysmith.engine.TinyModel;
import io.querysmith.engine.blocks.Adaptation;
import io.querysmith.engine.blocks.Component;
import io.querysmith.engine.blocks.Storage;
import io.querysmith.engine.lora.Adapter;
import io.querysmith.engine.lora.PeftFolder;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.tensor.Precision;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class BackpropagationTest {

    @ParameterizedTest
    @CsvSource({"8, 1000, 1", "4, 1000, 2", "1, 1000, 8", "8, 1, 8"})
    void unevenRowsGiveTheLossAndGradientsOfPeftHoweverTheyAreSplit(int rows, int tokens, int passes) {
        var limit = new PassLimit(rows, tokens);
        assertThat(limit.split(ROWS)).hasSize(passes);
        try (Adapter adapter = PeftFolder.load(MODEL, TinyModel.PEFT_ADAPTER)) {
            Measured.of(new Learner.Lora(MODEL, adapter, "tiny"), limit, ROWS, CrossEntropy.OVER_TOKENS)
                    .assertEqual(REFERENCE.loss(), REFERENCE.gradients(), 1e-5);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void dpoGivesTheLossAndGradientsOfPyTorchWithTheBaseAsItsReference(int pairsInAPass) {
        var limit = new PassLimit(pairsInAPass, 1000);
        List<Preference> unscored = IntStream.range(0, ROWS.size() / 2)
                .mapToObj(pair -> Preference.of(ROWS.get(2 * pair), ROWS.get(2 * pair + 1)))
                .toList();
        List<Preference> pairs = Scored.by(MODEL, Adaptation.NONE, unscored, limit, () -> {}).stream()
                .map(scored -> scored.apply((pair, targets) -> pair.withReferenceGap(pair.gap(targets))))
                .toList();
        try (Adapter adapter = PeftFolder.load(MODEL, TinyModel.PEFT_ADAPTER)) {
            Measured.of(new Learner.Lora(MODEL, adapter, "tiny"), limit, pairs, new DpoLoss(0.1))
                    .assertEqual(REFERENCE.dpoLoss(), REFERENCE.dpoGradients(), 1e-5);
        }
    }

    @Test
    void weightedRowsGiveTheMeanOverRowsOfWeightTimesTheRowsOwnMean() {
        List<TrainingRow> weighted = IntStream.range(0, ROWS.size())
                .mapToObj(row -> ROWS.get(row).weighted((row + 1) / 8.0))
                .toList();
        try (Adapter adapter = PeftFolder.load(MODEL, TinyModel.PEFT_ADAPTER)) {
            List<Scored<TrainingRow>> scored = Scored.by(MODEL, adapter, weighted, new PassLimit(3, 1000), () -> {});

            assertThat(Scored.meanLoss(scored, CrossEntropy.OVER_ROWS))
                    .isCloseTo(REFERENCE.weightedLoss(), within(1e-5));
        }
    }

    @Test
    void bf16StaysCloseToFp32() {
        try (var model = LanguageModel.load(TORCH, TinyModel.FOLDER, Precision.BF16)) {
            Measured rounded = measure(model, ROWS);
            Measured exact = measure(MODEL, ROWS);

            assertThat(rounded.loss()).isCloseTo(exact.loss(), within(0.02)).isNotEqualTo(exact.loss());
            assertThat(rounded.norm() / exact.norm()).isCloseTo(1, within(0.03));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"FP32", "BF16"})
    void allWeightsGetTheGradientsOfTransformers(Precision precision) {
        try (var model =
                LanguageModel.load(TORCH, TinyModel.FOLDER, precision, Storage.trainable(Set.of(Component.LANGUAGE)))) {
            Measured.of(new Learner.Full(model), new PassLimit(3, 1000, 1000, true), ROWS, CrossEntropy.OVER_TOKENS)
                    .assertEqual(
                            REFERENCE.fullLoss(), REFERENCE.fullGradients(), precision == Precision.FP32 ? 1e-5 : 0.02);
        }
    }

    @Test
    void aTokensWeightScalesItsLossAndGradient() {
        Measured plain = measure(MODEL, List.of(new TrainingRow(List.of(5, 6, 7), List.of(0.0, 0.0, 1.0))));
        Measured halved = measure(MODEL, List.of(new TrainingRow(List.of(5, 6, 7), List.of(0.0, 0.0, 0.5))));

        assertThat(halved.loss()).isCloseTo(plain.loss() / 2, within(1e-6));
        assertThat(halved.norm()).isCloseTo(plain.norm() / 2, within(1e-6));
    }

    private static Measured measure(LanguageModel model, List<TrainingRow> rows) {
        try (Adapter adapter = PeftFolder.load(model, TinyModel.PEFT_ADAPTER)) {
            return Measured.of(
                    new Learner.Lora(model, adapter, "tiny"), new PassLimit(8, 1000), rows, CrossEntropy.OVER_TOKENS);
        }
    }
}
