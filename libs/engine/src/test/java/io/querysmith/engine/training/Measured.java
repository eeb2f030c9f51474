package io.querysmith.engine.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.querysmith.engine.TestDevice;
import io.querysmith.engine.blocks.Component;
import io.querysmith.engine.lora.Dropout;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Tensor;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A batch's loss and gradients, copied out of the tensors. */
record Measured(double loss, double norm, Map<String, float[]> gradients) {
    static final Map<Component, Double> EVERY_COMPONENT =
            Map.of(Component.LANGUAGE, 1.0, Component.PROJECTOR, 1.0, Component.TOWER, 1.0);

    static TrainerSettings settings(PassLimit limit, Dropout dropout, Map<Component, Double> rates) {
        return new TrainerSettings(new Schedule(Schedule.Decay.CONSTANT, 0.01, 0, 10), 0.01, 1, limit, dropout, rates);
    }

    static <E extends Example> Measured of(Learner learner, PassLimit limit, List<E> batch, Loss<E> loss) {
        return of(List.of(learner), settings(limit, Dropout.NONE, EVERY_COMPONENT), batch, loss);
    }

    static <E extends Example> Measured of(
            List<Learner> learners, TrainerSettings settings, List<E> batch, Loss<E> loss) {
        try (var replicas = new Replicas(learners, settings);
                Scope scope = TestDevice.TORCH.scope()) {
            Gradients found = replicas.gradientsOf(batch, loss, 0);
            Iterator<Tensor> gradient = found.tensors().iterator();
            Map<String, float[]> byName = new TreeMap<>();
            replicas.first()
                    .parameters()
                    .forEach(parameter ->
                            byName.put(parameter.name(), gradient.next().toFloats()));
            return new Measured(found.loss(), found.norm(scope), byName);
        }
    }

    void assertEqual(double expectedLoss, Map<String, float[]> expected, double tolerance) {
        assertThat(loss).isCloseTo(expectedLoss, within(tolerance));
        assertThat(gradients.keySet()).isEqualTo(expected.keySet());
        gradients.forEach((name, found) -> assertThat(TestDevice.distance(found, expected.get(name)))
                .as(name)
                .isLessThanOrEqualTo(tolerance));
    }
}
