package io.querysmith.engine.training;

import io.querysmith.engine.blocks.PackedRows;
import io.querysmith.engine.lora.Adapter;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Script;
import io.querysmith.engine.tensor.Tensor;
import java.util.List;
import java.util.stream.IntStream;

/** Finds a batch's gradient in passes of bounded size. How the batch is split does not change the result. */
final class Backpropagation {
    static final Script OPS = new Script(Backpropagation.class, "training.torchscript");

    private final LanguageModel model;
    private final Adapter adapter;
    private final List<Tensor> parameters;
    private final PassLimit passLimit;

    Backpropagation(LanguageModel model, Adapter adapter, PassLimit passLimit) {
        this.model = model;
        this.adapter = adapter;
        this.parameters = List.copyOf(adapter.parameters().values());
        this.passLimit = passLimit;
        try (Scope scope = model.torch().scope()) {
            scope.callForAll(OPS, "track_gradients", parameters);
        }
    }

    Gradients of(Scope scope, List<TrainingRow> batch, Loss loss) {
        // Dividing by the whole batch's targets, not each pass's, is what makes accumulation exact.
        long targets = batch.stream().mapToLong(row -> row.targets().count()).sum();
        List<Tensor> sums = scope.callForAll(OPS, "zeros_like", parameters);
        double lossSum = 0;
        for (List<TrainingRow> rows : passLimit.split(batch)) {
            try (Scope pass = model.torch().recordingScope()) {
                Tensor logProbabilities = pass.keepResult(inner -> targetLogProbabilities(inner, rows));
                Loss.Value value = loss.of(rows, logProbabilities.toFloats());
                double[] slopes = value.slopes().stream()
                        .mapToDouble(slope -> slope / targets)
                        .toArray();
                pass.callForAll(OPS, "accumulate", sums, parameters, logProbabilities, slopes);
                lossSum += value.sum();
            }
        }
        return new Gradients(lossSum / targets, sums);
    }

    private Tensor targetLogProbabilities(Scope scope, List<TrainingRow> rows) {
        var packed = new PackedRows(rows.stream().map(TrainingRow::inputs).toList());
        long[] predictors = IntStream.range(0, rows.size())
                .boxed()
                .flatMapToLong(row -> rows.get(row).targets().mapToLong(place -> packed.start(row) + place - 1))
                .toArray();
        long[] targets = rows.stream()
                .flatMapToLong(row -> row.targets().mapToLong(row.tokens()::get))
                .toArray();
        Tensor logits = model.decoder().logits(scope, packed.tokens(), packed.positions(), predictors, packed, adapter);
        return scope.call(OPS, "target_log_probabilities", logits, targets);
    }
}
