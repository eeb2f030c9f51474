package io.querysmith.engine.training;

import io.querysmith.engine.blocks.Adaptation;
import io.querysmith.engine.blocks.PackedRows;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Tensor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Some examples that go through the model together. */
record ForwardPass<E extends Example>(List<E> examples) {
    /** The log-probability of every target, one example after another. */
    Tensor run(Scope scope, LanguageModel model, Adaptation adaptation) {
        List<TrainingRow> rows =
                examples.stream().flatMap(example -> example.rows().stream()).toList();
        var packed = new PackedRows(rows.stream().map(TrainingRow::inputs).toList());
        long[] predictors = IntStream.range(0, rows.size())
                .boxed()
                .flatMapToLong(row -> rows.get(row).targets().mapToLong(place -> packed.start(row) + place - 1))
                .toArray();
        long[] targets = rows.stream()
                .flatMapToLong(row -> row.targets().mapToLong(row.tokens()::get))
                .toArray();
        return scope.keepResult(inner -> {
            Tensor logits =
                    model.decoder().logits(inner, packed.tokens(), packed.positions(), predictors, packed, adaptation);
            return inner.call(Backpropagation.OPS, "target_log_probabilities", logits, targets);
        });
    }

    /** Gives each example its part of what {@link #run} returned. */
    List<Scored<E>> deal(Tensor logProbabilities) {
        float[] all = logProbabilities.toFloats();
        List<Scored<E>> scored = new ArrayList<>();
        int start = 0;
        for (E example : examples) {
            int end = start + example.targetCount();
            scored.add(new Scored<>(example, Arrays.copyOfRange(all, start, end)));
            start = end;
        }
        return scored;
    }
}
