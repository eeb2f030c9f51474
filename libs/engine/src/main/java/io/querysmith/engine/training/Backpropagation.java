package io.querysmith.engine.training;

import io.querysmith.engine.blocks.Adaptation;
import io.querysmith.engine.lora.Adapter;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Script;
import io.querysmith.engine.tensor.Tensor;
import java.util.List;

/** Finds a batch's gradient in passes of bounded size. How the batch is split does not change the result. */
final class Backpropagation {
    static final Script OPS = new Script(Backpropagation.class, "training.torchscript");

    private final LanguageModel model;
    private final List<Tensor> parameters;
    private final PassLimit passLimit;

    Backpropagation(LanguageModel model, Adapter adapter, PassLimit passLimit) {
        this.model = model;
        this.parameters = List.copyOf(adapter.parameters().values());
        this.passLimit = passLimit;
        try (Scope scope = model.torch().scope()) {
            scope.callForAll(OPS, "track_gradients", parameters);
        }
    }

    /** {@code adaptation} is the adapter, with or without dropout. */
    <E extends Example> Gradients of(Scope scope, Adaptation adaptation, List<E> batch, Loss<E> loss) {
        // Dividing by the whole batch's shares, not each pass's, is what makes accumulation exact.
        double shares = batch.stream().mapToDouble(loss::share).sum();
        List<Tensor> sums = scope.callForAll(OPS, "zeros_like", parameters);
        double lossSum = 0;
        for (ForwardPass<E> pass : passLimit.split(batch)) {
            try (Scope recording = model.torch().recordingScope()) {
                Tensor logProbabilities = pass.run(recording, model, adaptation);
                List<Loss.Value> values = pass.deal(logProbabilities).stream()
                        .map(scored -> scored.apply(loss::of))
                        .toList();
                double[] slopes = values.stream()
                        .flatMap(value -> value.slopes().stream())
                        .mapToDouble(slope -> slope / shares)
                        .toArray();
                recording.callForAll(OPS, "accumulate", sums, parameters, logProbabilities, slopes);
                lossSum += values.stream().mapToDouble(Loss.Value::sum).sum();
            }
        }
        return new Gradients(lossSum / shares, sums);
    }
}
