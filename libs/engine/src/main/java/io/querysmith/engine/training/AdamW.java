package io.querysmith.engine.training;

import io.querysmith.engine.blocks.Component;
import io.querysmith.engine.blocks.Parameter;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Tensor;
import io.querysmith.engine.tensor.Torch;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** AdamW with PyTorch's default betas and epsilon. As in transformers' Trainer, norms and biases do not decay. */
final class AdamW implements AutoCloseable {
    private static final String MEAN = ".exp_avg";
    private static final String VARIANCE = ".exp_avg_sq";

    private final Scope memory;
    private final List<Parameter> parameters;
    private final List<Tensor> weights;
    private final List<Tensor> means;
    private final List<Tensor> variances;
    private final Map<Group, List<Integer>> groups;

    /** Parameters that are updated alike. */
    private record Group(Component component, boolean decays) {}

    private AdamW(Scope memory, List<Parameter> parameters) {
        this.memory = memory;
        this.parameters = parameters;
        weights = parameters.stream().map(Parameter::tensor).toList();
        means = memory.callForAll(Backpropagation.OPS, "zeros_like", weights);
        variances = memory.callForAll(Backpropagation.OPS, "zeros_like", weights);
        groups = IntStream.range(0, parameters.size())
                .boxed()
                .collect(Collectors.groupingBy(index -> new Group(
                        parameters.get(index).component(),
                        weights.get(index).shape().size() > 1)));
    }

    static AdamW start(Torch torch, List<Parameter> parameters) {
        return torch.scope().handTo(memory -> new AdamW(memory, parameters));
    }

    List<Parameter> parameters() {
        return parameters;
    }

    /** Makes the given update, counted from one, with the gradients multiplied by {@code scale}. */
    void update(Scope scope, Gradients gradients, double scale, int update, double rate, TrainerSettings settings) {
        groups.forEach((group, members) -> {
            UnaryOperator<List<Tensor>> own =
                    all -> members.stream().map(all::get).toList();
            scope.callForAll(
                    Backpropagation.OPS,
                    "adamw",
                    own.apply(weights),
                    own.apply(gradients.tensors()),
                    own.apply(means),
                    own.apply(variances),
                    scale,
                    update,
                    rate * settings.relativeRates().getOrDefault(group.component(), 0.0),
                    group.decays() ? settings.weightDecay() : 0.0);
        });
    }

    /** All of its state, by the names under which it is saved. */
    Map<String, Tensor> moments() {
        Map<String, Tensor> moments = new HashMap<>();
        for (int index = 0; index < parameters.size(); index++) {
            moments.put(parameters.get(index).name() + MEAN, means.get(index));
            moments.put(parameters.get(index).name() + VARIANCE, variances.get(index));
        }
        return moments;
    }

    @Override
    public void close() {
        memory.close();
    }
}
