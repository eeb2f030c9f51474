package io.querysmith.engine.training;

import static io.querysmith.engine.TinyModel.MODEL;
import static io.querysmith.engine.TinyModel.REFERENCE;
import static io.querysmith.engine.TinyModel.ROWS;
import static io.querysmith.engine.TinyModel.TORCH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.querysmith.engine.TinyModel;
import io.querysmith.engine.blocks.Adaptation;
import io.querysmith.engine.lora.Adapter;
import io.querysmith.engine.lora.PeftFolder;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.tensor.Precision;
import io.querysmith.engine.tensor.Scope;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BackpropagationTest {

    @ParameterizedTest
    @CsvSource({"8, 1000, 1", "4, 1000, 2", "1, 1000, 8", "8, 1, 8"})
    void unevenRowsGiveTheLossAndGradientsOfPeftHoweverTheyAreSplit(int rows, int tokens, int passes) {
        var limit = new PassLimit(rows, tokens);
        assertThat(limit.split(ROWS)).hasSize(passes);
        try (Adapter adapter = PeftFolder.load(MODEL, TinyModel.PEFT_ADAPTER);
                Scope scope = TORCH.scope()) {
            Gradients gradients =
                    new Backpropagation(MODEL, adapter, limit).of(scope, adapter, ROWS, CrossEntropy.OVER_TOKENS);

            assertThat(gradients.loss()).isCloseTo(REFERENCE.loss(), within(1e-5));
            assertEqual(gradients, adapter, REFERENCE.gradients());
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
        try (Adapter adapter = PeftFolder.load(MODEL, TinyModel.PEFT_ADAPTER);
                Scope scope = TORCH.scope()) {
            Gradients gradients =
                    new Backpropagation(MODEL, adapter, limit).of(scope, adapter, pairs, new DpoLoss(0.1));

            assertThat(gradients.loss()).isCloseTo(REFERENCE.dpoLoss(), within(1e-5));
            assertEqual(gradients, adapter, REFERENCE.dpoGradients());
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
            Measure rounded = measure(model, ROWS);
            Measure exact = measure(MODEL, ROWS);

            assertThat(rounded.loss()).isCloseTo(exact.loss(), within(0.02)).isNotEqualTo(exact.loss());
            assertThat(rounded.norm() / exact.norm()).isCloseTo(1, within(0.03));
        }
    }

    @Test
    void aTokensWeightScalesItsLossAndGradient() {
        Measure plain = measure(MODEL, List.of(new TrainingRow(List.of(5, 6, 7), List.of(0.0, 0.0, 1.0))));
        Measure halved = measure(MODEL, List.of(new TrainingRow(List.of(5, 6, 7), List.of(0.0, 0.0, 0.5))));

        assertThat(halved.loss()).isCloseTo(plain.loss() / 2, within(1e-6));
        assertThat(halved.norm()).isCloseTo(plain.norm() / 2, within(1e-6));
    }

    private static void assertEqual(Gradients gradients, Adapter adapter, Map<String, float[]> expected) {
        List<String> keys = List.copyOf(adapter.parameters().keySet());
        assertThat(keys).containsExactlyInAnyOrderElementsOf(expected.keySet());
        for (String key : keys) {
            assertThat(gradients.tensors().get(keys.indexOf(key)).toFloats())
                    .as(key)
                    .containsExactly(expected.get(key), within(1e-5f));
        }
    }

    private record Measure(double loss, double norm) {}

    private static Measure measure(LanguageModel model, List<TrainingRow> rows) {
        try (Adapter adapter = PeftFolder.load(model, TinyModel.PEFT_ADAPTER);
                Scope scope = TORCH.scope()) {
            Gradients gradients = new Backpropagation(model, adapter, new PassLimit(8, 1000))
                    .of(scope, adapter, rows, CrossEntropy.OVER_TOKENS);
            return new Measure(gradients.loss(), gradients.norm(scope));
        }
    }
}
