package io.querysmith.engine.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.querysmith.engine.TestDevice;
import io.querysmith.engine.TinyFamily;
import io.querysmith.engine.blocks.Component;
import io.querysmith.engine.blocks.Storage;
import io.querysmith.engine.lora.Adapter;
import io.querysmith.engine.lora.Dropout;
import io.querysmith.engine.lora.PeftFolder;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.tensor.Precision;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** However a batch's work is arranged, its loss and gradients are those of transformers and PEFT. */
class FamilyGradientsTest {
    private static final PassLimit WHOLE = new PassLimit(8, 4096);
    private static final PassLimit FRUGAL = new PassLimit(2, 4096, 1000, true);
    private static final List<PassLimit> ARRANGEMENTS = List.of(
            WHOLE, new PassLimit(1, 4096), WHOLE.withCheckpointing(true), new PassLimit(8, 4096, 1000, false), FRUGAL);

    @ParameterizedTest
    @EnumSource
    void ofAnAdapter(TinyFamily family) {
        try (Adapter adapter = PeftFolder.load(family.model(), family.adapterFolder())) {
            assertInEveryArrangement(
                    family,
                    new Learner.Lora(family.model(), adapter, "base"),
                    family.reference().lora());
        }
    }

    @ParameterizedTest
    @EnumSource
    void ofAnAdapterOnABaseInFourBits(TinyFamily family) {
        try (LanguageModel model = family.load(Storage.FOUR_BIT);
                Adapter adapter = PeftFolder.load(model, family.adapterFolder())) {
            assertInEveryArrangement(
                    family,
                    new Learner.Lora(model, adapter, "base"),
                    family.reference().qlora());
        }
    }

    @ParameterizedTest
    @EnumSource
    void ofAllWeights(TinyFamily family) {
        try (LanguageModel model = family.load(Storage.trainable(EnumSet.allOf(Component.class)))) {
            assertInEveryArrangement(
                    family, new Learner.Full(model), family.reference().full());
        }
    }

    @ParameterizedTest
    @EnumSource
    void onTwoReplicas(TinyFamily family) {
        try (var second = LanguageModel.load(TestDevice.SECOND, family.folder(), Precision.FP32);
                Adapter adapter = PeftFolder.load(family.model(), family.adapterFolder());
                Adapter copy = PeftFolder.load(second, family.adapterFolder())) {
            List<Learner> replicas =
                    List.of(new Learner.Lora(family.model(), adapter, "base"), new Learner.Lora(second, copy, "base"));

            Measured.of(
                            replicas,
                            Measured.settings(WHOLE, Dropout.NONE, Measured.EVERY_COMPONENT),
                            family.rows(),
                            CrossEntropy.OVER_TOKENS)
                    .assertEqual(
                            family.reference().lora().loss(),
                            family.reference().lora().gradients(),
                            1e-4);
        }
    }

    @ParameterizedTest
    @EnumSource
    void ofOneComponentWhileTheOthersAreFrozen(Component component) {
        TinyFamily family = TinyFamily.QWEN3_VL;
        try (LanguageModel model = family.load(Storage.trainable(Set.of(component)))) {
            Map<String, float[]> expected =
                    new HashMap<>(family.reference().full().gradients());
            expected.keySet().retainAll(model.trainedTensors().keySet());

            assertThat(expected.values().stream()
                            .mapToLong(gradient -> gradient.length)
                            .sum())
                    .isEqualTo(model.size().weightsOf(Set.of(component)));
            assertInEveryArrangement(
                    family,
                    new Learner.Full(model),
                    new TinyFamily.Outcome(
                            new float[0], family.reference().full().loss(), expected));
        }
    }

    @ParameterizedTest
    @EnumSource
    void ofAGroupWhosePromptIsComputedOnce(TinyFamily family) {
        TrainingRow first = family.rows().getFirst();
        List<TrainingRow> group = Stream.of(List.of(30, 31, 32), List.of(30, 33), List.of(34), List.of(30, 31, 32))
                .map(reply -> TrainingRow.of(first.tokens(), reply).withPictures(first.pictures()))
                .toList();
        try (Adapter adapter = PeftFolder.load(family.model(), family.adapterFolder())) {
            var learner = new Learner.Lora(family.model(), adapter, "base");
            Measured apart = Measured.of(learner, new PassLimit(1, 4096), group, CrossEntropy.OVER_TOKENS);

            for (PassLimit limit : List.of(WHOLE, FRUGAL)) {
                Measured.of(learner, limit, group, CrossEntropy.OVER_TOKENS)
                        .assertEqual(apart.loss(), apart.gradients(), 1e-4);
            }
        }
    }

    @Test
    void aRecomputedLayerRepeatsItsDropout() {
        TinyFamily family = TinyFamily.QWEN3_VL;
        try (Adapter adapter = PeftFolder.load(family.model(), family.adapterFolder())) {
            Function<PassLimit, Measured> measure = limit -> Measured.of(
                    List.of(new Learner.Lora(family.model(), adapter, "base")),
                    Measured.settings(limit, new Dropout(0.3, 1), Measured.EVERY_COMPONENT),
                    family.rows(),
                    CrossEntropy.OVER_TOKENS);
            Measured kept = measure.apply(WHOLE);

            measure.apply(WHOLE.withCheckpointing(true)).assertEqual(kept.loss(), kept.gradients(), 1e-6);
            assertThat(kept.loss()).isNotCloseTo(family.reference().lora().loss(), within(1e-3));
        }
    }

    @ParameterizedTest
    @EnumSource
    void bf16StaysCloseToFp32(TinyFamily family) {
        for (Storage storage :
                List.of(Storage.FROZEN, Storage.FOUR_BIT, Storage.trainable(EnumSet.allOf(Component.class)))) {
            Measured exact = measure(family, Precision.FP32, storage);
            Measured rounded = measure(family, Precision.BF16, storage);

            assertThat(rounded.loss()).isCloseTo(exact.loss(), within(0.05)).isNotEqualTo(exact.loss());
            assertThat(rounded.norm() / exact.norm()).isCloseTo(1, within(0.1));
        }
    }

    private static Measured measure(TinyFamily family, Precision precision, Storage storage) {
        try (var model = LanguageModel.load(TestDevice.TORCH, family.folder(), precision, storage);
                Adapter adapter = PeftFolder.load(model, family.adapterFolder())) {
            Learner learner =
                    storage.trained().isEmpty() ? new Learner.Lora(model, adapter, "base") : new Learner.Full(model);
            return Measured.of(learner, FRUGAL, family.rows(), CrossEntropy.OVER_TOKENS);
        }
    }

    private static void assertInEveryArrangement(TinyFamily family, Learner learner, TinyFamily.Outcome expected) {
        List<TrainingRow> rows = family.rows();
        for (PassLimit limit : ARRANGEMENTS) {
            Measured.of(learner, limit, rows, CrossEntropy.OVER_TOKENS)
                    .assertEqual(expected.loss(), expected.gradients(), 1e-4);
        }
    }
}
