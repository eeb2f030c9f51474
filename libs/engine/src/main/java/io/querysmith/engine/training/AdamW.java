package io.querysmith.engine.training;

import io.querysmith.engine.files.Safetensors;
import io.querysmith.engine.files.SafetensorsWriter;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Tensor;
import io.querysmith.engine.tensor.Torch;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** AdamW with PyTorch's default betas and epsilon. */
final class AdamW implements AutoCloseable {
    private static final String MEAN = ".exp_avg";
    private static final String VARIANCE = ".exp_avg_sq";

    private final Scope memory;
    private final Map<String, Tensor> parameters;
    private final List<Tensor> means;
    private final List<Tensor> variances;

    private AdamW(Scope memory, Map<String, Tensor> parameters, Function<String, List<Tensor>> moments) {
        this.memory = memory;
        this.parameters = parameters;
        this.means = moments.apply(MEAN);
        this.variances = moments.apply(VARIANCE);
    }

    static AdamW start(Torch torch, Map<String, Tensor> parameters) {
        List<Tensor> tensors = List.copyOf(parameters.values());
        return torch.scope()
                .handTo(memory -> new AdamW(
                        memory, parameters, _ -> memory.callForAll(Backpropagation.OPS, "zeros_like", tensors)));
    }

    static AdamW load(Torch torch, Map<String, Tensor> parameters, Path file) {
        Safetensors saved = Safetensors.open(file);
        return torch.scope()
                .handTo(memory -> new AdamW(
                        memory,
                        parameters,
                        moment -> parameters.entrySet().stream()
                                .map(parameter -> saved.copy(
                                        memory,
                                        parameter.getKey() + moment,
                                        parameter.getValue().shape()))
                                .toList()));
    }

    /** Makes the given update, counted from one, with the gradients multiplied by {@code scale}. */
    void update(Scope scope, Gradients gradients, double scale, int update, double rate, double weightDecay) {
        List<Tensor> weights = List.copyOf(parameters.values());
        scope.callForAll(
                Backpropagation.OPS,
                "adamw",
                weights,
                gradients.tensors(),
                means,
                variances,
                scale,
                update,
                rate,
                weightDecay);
    }

    void save(Path file) {
        List<String> names = List.copyOf(parameters.keySet());
        Map<String, Tensor> moments = new HashMap<>();
        for (int index = 0; index < names.size(); index++) {
            moments.put(names.get(index) + MEAN, means.get(index));
            moments.put(names.get(index) + VARIANCE, variances.get(index));
        }
        SafetensorsWriter.write(file, moments);
    }

    @Override
    public void close() {
        memory.close();
    }
}
