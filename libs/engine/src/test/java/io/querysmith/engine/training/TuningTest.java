package io.querysmith.engine.training;

import static io.querysmith.engine.TinyFamily.QWEN3_VL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.querysmith.engine.InsufficientMemoryException;
import io.querysmith.engine.TestDevice;
import io.querysmith.engine.blocks.Component;
import io.querysmith.engine.blocks.Storage;
import io.querysmith.engine.lora.Dropout;
import io.querysmith.engine.lora.PeftFolder;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.tensor.Precision;
import io.querysmith.engine.tensor.Torch;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Several steps of each way of tuning, on the family that has every component. */
class TuningTest {
    private static final PassLimit FRUGAL = new PassLimit(2, 4096, 1000, true);
    private static final Set<Component> ALL = EnumSet.allOf(Component.class);

    private final List<TrainingRow> rows = QWEN3_VL.rows();
    private final Deque<AutoCloseable> opened = new ArrayDeque<>();

    enum Method {
        LORA,
        QLORA,
        FULL
    }

    @AfterEach
    void free() throws Exception {
        for (AutoCloseable each : opened) {
            each.close();
        }
    }

    @ParameterizedTest
    @EnumSource
    void resumedTrainingEqualsUninterruptedTraining(Method method, @TempDir Path state) {
        TrainerSettings settings = Measured.settings(FRUGAL, new Dropout(0.1, 3), Measured.EVERY_COMPONENT);
        Learner uninterrupted = learner(method, TestDevice.TORCH);
        Trainer trainer = kept(new Trainer(List.of(uninterrupted), settings));
        steps(trainer, 2);
        trainer.save(state);
        Learner resumed = learner(method, TestDevice.TORCH);
        Trainer successor = kept(new Trainer(List.of(resumed), settings));

        successor.resume(state);

        // Some of CUDA's backward kernels add in no fixed order.
        double tolerance = TestDevice.TORCH.device().isCuda() ? 1e-3 : 0;
        assertThat(steps(successor, 2)).containsExactly(steps(trainer, 2), within(tolerance));
        assertThat(TestDevice.distance(logits(resumed), logits(uninterrupted))).isLessThanOrEqualTo(tolerance);
    }

    @ParameterizedTest
    @EnumSource
    void twoReplicasLearnWhatOneDoesAndStayAlike(Method method) {
        TrainerSettings settings = Measured.settings(new PassLimit(8, 4096), Dropout.NONE, Measured.EVERY_COMPONENT);
        Learner alone = learner(method, TestDevice.TORCH);
        List<Learner> pair = List.of(learner(method, TestDevice.TORCH), learner(method, TestDevice.SECOND));

        double[] losses = steps(kept(new Trainer(List.of(alone), settings)), 4);

        assertThat(steps(kept(new Trainer(pair, settings)), 4)).containsExactly(losses, within(1e-4));
        assertThat(losses[3]).isLessThan(losses[0]);
        assertThat(weights(pair.getLast(), ALL)).isDeepEqualTo(weights(pair.getFirst(), ALL));
    }

    @Test
    void aFaultOnAnyReplicaReachesTheCallerAndChangesNoWeight() {
        List<Learner> pair = List.of(learner(Method.LORA, TestDevice.TORCH), learner(Method.LORA, TestDevice.SECOND));
        Trainer trainer = kept(new Trainer(pair, Measured.settings(FRUGAL, Dropout.NONE, Measured.EVERY_COMPONENT)));
        float[][] before = weights(pair.getFirst(), ALL);

        for (TrainingRow doomed : List.of(rows.getFirst(), rows.getLast())) {
            assertThatThrownBy(() -> trainer.step(rows, (row, targets) -> {
                        if (row.equals(doomed)) {
                            throw new InsufficientMemoryException("No room");
                        }
                        return CrossEntropy.OVER_TOKENS.of(row, targets);
                    }))
                    .isInstanceOf(InsufficientMemoryException.class);
        }
        assertThat(weights(pair.getFirst(), ALL)).isDeepEqualTo(before);
    }

    @Test
    void eachComponentMovesAtItsOwnRateOrNotAtAll() {
        Learner learner = learner(Method.LORA, TestDevice.TORCH);
        Map<Component, float[][]> before =
                ALL.stream().collect(Collectors.toMap(each -> each, each -> weights(learner, Set.of(each))));
        Map<Component, Double> rates = Map.of(Component.PROJECTOR, 1.0, Component.TOWER, 0.1);

        steps(kept(new Trainer(List.of(learner), Measured.settings(FRUGAL, Dropout.NONE, rates))), 1);

        // Adam's first step moves a weight by the learning rate.
        before.forEach((component, old) -> {
            float[][] now = weights(learner, Set.of(component));
            assertThat(IntStream.range(0, old.length)
                            .mapToDouble(index -> TestDevice.distance(now[index], old[index]))
                            .max()
                            .orElseThrow())
                    .isCloseTo(0.01 * rates.getOrDefault(component, 0.0), within(1e-4));
        });
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aBatchWithoutImagesTeachesTheTowerNothingAndDoesNotFail(boolean checkpointing) {
        TrainerSettings settings =
                Measured.settings(FRUGAL.withCheckpointing(checkpointing), Dropout.NONE, Map.of(Component.TOWER, 1.0));
        Trainer trainer = kept(new Trainer(List.of(learner(Method.LORA, TestDevice.TORCH)), settings));

        assertThat(trainer.step(List.of(rows.get(1)), CrossEntropy.OVER_TOKENS).gradientNorm())
                .isZero();
    }

    @ParameterizedTest
    @EnumSource
    void stepsLeaveNoTensorBehind(Method method) {
        TrainerSettings settings = Measured.settings(FRUGAL, new Dropout(0.1, 3), Measured.EVERY_COMPONENT);
        Trainer trainer = kept(new Trainer(List.of(learner(method, TestDevice.TORCH)), settings));
        int handles = TestDevice.TORCH.openTensors();

        steps(trainer, 3);

        assertThat(TestDevice.TORCH.openTensors()).isEqualTo(handles);
    }

    private double[] steps(Trainer trainer, int count) {
        return IntStream.range(0, count)
                .mapToDouble(_ -> trainer.step(rows, CrossEntropy.OVER_TOKENS).loss())
                .toArray();
    }

    private Learner learner(Method method, Torch torch) {
        Storage storage = switch (method) {
            case LORA -> Storage.FROZEN;
            case QLORA -> Storage.FOUR_BIT;
            case FULL -> Storage.trainable(ALL);
        };
        LanguageModel model = kept(LanguageModel.load(torch, QWEN3_VL.folder(), Precision.FP32, storage));
        return method == Method.FULL
                ? new Learner.Full(model)
                : new Learner.Lora(model, kept(PeftFolder.load(model, QWEN3_VL.adapterFolder())), "base");
    }

    private <T extends AutoCloseable> T kept(T resource) {
        opened.push(resource);
        return resource;
    }

    private static float[] logits(Learner learner) {
        return QWEN3_VL.logits(learner.model(), learner.adaptation());
    }

    private static float[][] weights(Learner learner, Set<Component> components) {
        return learner.parameters().stream()
                .filter(parameter -> components.contains(parameter.component()))
                .map(parameter -> parameter.tensor().toFloats())
                .toArray(float[][]::new);
    }
}
