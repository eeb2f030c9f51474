package io.querysmith.engine.training;

import io.querysmith.engine.blocks.Adaptation;
import io.querysmith.engine.blocks.Blocks;
import io.querysmith.engine.blocks.PackedRows;
import io.querysmith.engine.blocks.Pass;
import io.querysmith.engine.blocks.Tape;
import io.querysmith.engine.model.Input;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.model.Passage;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Tensor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Some examples that go through the model together, with at most {@code logits} logits in memory at a time. */
record ForwardPass<E extends Example>(List<E> examples, long logits) {
    /** The log-probability of every target, one example after another, with nothing kept for gradients. */
    Tensor run(Scope scope, LanguageModel model, Adaptation adaptation) {
        return predict(scope, model, read(scope, model, adaptation, Tape.DIRECT), Tape.DIRECT);
    }

    /** The final activations from which the targets are predicted. */
    Tensor read(Scope scope, LanguageModel model, Adaptation adaptation, Tape tape) {
        List<TrainingRow> rows = rows();
        List<Passage> passages = rows.stream().map(TrainingRow::inputs).toList();
        PackedRows packed = Input.rowsOf(passages);
        long[] predictors = IntStream.range(0, rows.size())
                .boxed()
                .flatMapToLong(row -> rows.get(row).targets().mapToLong(place -> packed.start(row) + place - 1))
                .toArray();
        return model.decoder().read(scope, Input.of(passages), predictors, new Pass(packed, adaptation, tape));
    }

    /** Each chunk of targets is a stage of its own, whose logits are gone before the next one's exist. */
    Tensor predict(Scope scope, LanguageModel model, Tensor activations, Tape tape) {
        long[] targets = rows().stream()
                .flatMapToLong(row -> row.targets().mapToLong(row.tokens()::get))
                .toArray();
        int chunk = targetsPerChunk(model);
        List<Tensor> chunks = new ArrayList<>();
        for (int next = 0; next < targets.length; next += chunk) {
            int start = next;
            long[] ids = Arrays.copyOfRange(targets, start, Math.min(start + chunk, targets.length));
            chunks.add(tape.stage(
                    scope, inner -> model.decoder().head().logProbabilities(inner, activations, start, ids)));
        }
        return Blocks.join(scope, chunks);
    }

    boolean fitsOneChunk(LanguageModel model) {
        return examples.stream().mapToInt(Example::targetCount).sum() <= targetsPerChunk(model);
    }

    /** Gives each example its part of the log-probabilities. */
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

    private int targetsPerChunk(LanguageModel model) {
        return Math.clamp(logits / model.size().vocabulary(), 1, 1 << 30);
    }

    private List<TrainingRow> rows() {
        return examples.stream().flatMap(example -> example.rows().stream()).toList();
    }
}
