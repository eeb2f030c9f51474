package io.querysmith.engine.training;

import io.querysmith.engine.blocks.Adaptation;
import io.querysmith.engine.blocks.Blocks;
import io.querysmith.engine.blocks.Branch;
import io.querysmith.engine.blocks.Pass;
import io.querysmith.engine.blocks.Tape;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.model.PrefixTree;
import io.querysmith.engine.model.RoundedPass;
import io.querysmith.engine.tensor.Dtype;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Tensor;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Some examples that go through the model together, with at most {@code logits} logits in memory at a time. */
record ForwardPass<E extends Example>(List<E> examples, long logits) {
    /** Keeps nothing for gradients. */
    List<Scored<E>> score(Scope scope, LanguageModel model, Adaptation adaptation) {
        Tensor activations = read(scope, model, adaptation, Tape.DIRECT);
        var logProbabilities = FloatBuffer.allocate(predictions(model));
        var hits = FloatBuffer.allocate(predictions(model));
        for (Chunk chunk : chunks(model)) {
            try (Scope inner = scope.inner()) {
                List<Tensor> scores = model.decoder().head().scores(inner, activations, chunk.start, chunk.ids);
                logProbabilities.put(scores.getFirst().toFloats());
                hits.put(scores.getLast().toFloats());
            }
        }
        List<float[]> ownLogProbabilities = deal(logProbabilities.array());
        List<float[]> ownHits = deal(hits.array());
        return IntStream.range(0, examples.size())
                .mapToObj(
                        index -> new Scored<>(examples.get(index), ownLogProbabilities.get(index), ownHits.get(index)))
                .toList();
    }

    /** The final activations from which the targets are predicted. */
    Tensor read(Scope scope, LanguageModel model, Adaptation adaptation, Tape tape) {
        List<TrainingRow> rows = rows();
        var tree = PrefixTree.of(rows.stream().map(TrainingRow::inputs).toList());
        long[] predictors = IntStream.range(0, rows.size())
                .boxed()
                .flatMapToLong(row -> {
                    List<Integer> tokens = tree.branches().get(row).tokens();
                    return rows.get(row).targets().mapToLong(place -> tokens.get(place - 1));
                })
                .toArray();
        var pass = new Pass(Branch.attention(scope, tree.branches()), adaptation, tape);
        return isRounded(model)
                ? RoundedPass.read(scope, model.decoder(), tree.input(), predictors, pass)
                : model.decoder().read(scope, tree.input(), predictors, pass);
    }

    /** Each chunk of targets is a stage of its own, whose logits are gone before the next one's exist. */
    Tensor predict(Scope scope, LanguageModel model, Tensor activations, Tape tape) {
        List<Tensor> parts = new ArrayList<>();
        for (Chunk chunk : chunks(model)) {
            parts.add(tape.stage(
                    scope,
                    inner -> model.decoder().head().logProbabilities(inner, activations, chunk.start, chunk.ids)));
        }
        return Blocks.join(scope, parts);
    }

    /** Whether more logits than are allowed would be kept for the way back, unless they are computed twice. */
    boolean keepsTooManyLogits(LanguageModel model) {
        return model.decoder().head().trained() && predictions(model) > targetsPerChunk(model);
    }

    /** How many values {@link #predict} gives: those of the targets, and then any filler. */
    int predictions(LanguageModel model) {
        int targets = examples.stream().mapToInt(Example::targetCount).sum();
        return isRounded(model) ? RoundedPass.rounded(targets) : targets;
    }

    /** Gives each example its part of a value for every target. */
    List<float[]> deal(float[] all) {
        List<float[]> parts = new ArrayList<>();
        int start = 0;
        for (E example : examples) {
            int end = start + example.targetCount();
            parts.add(Arrays.copyOfRange(all, start, end));
            start = end;
        }
        return parts;
    }

    private List<Chunk> chunks(LanguageModel model) {
        long[] real = rows().stream()
                .flatMapToLong(row -> row.targets().mapToLong(row.tokens()::get))
                .toArray();
        long[] targets = Arrays.copyOf(real, predictions(model));
        int size = targetsPerChunk(model);
        return IntStream.iterate(0, start -> start < targets.length, start -> start + size)
                .mapToObj(start ->
                        new Chunk(start, Arrays.copyOfRange(targets, start, Math.min(start + size, targets.length))))
                .toList();
    }

    /** Only a CPU's bf16 trains on kernels that are compiled for each size. */
    private static boolean isRounded(LanguageModel model) {
        return model.dtype() == Dtype.BF16 && !model.torch().device().isCuda();
    }

    private int targetsPerChunk(LanguageModel model) {
        return Math.clamp(logits / model.size().vocabulary(), 1, 1 << 30);
    }

    private List<TrainingRow> rows() {
        return examples.stream().flatMap(example -> example.rows().stream()).toList();
    }

    /** The targets from {@code start} on whose logits exist together. */
    private static final class Chunk {
        private final int start;
        private final long[] ids;

        Chunk(int start, long[] ids) {
            this.start = start;
            this.ids = ids;
        }
    }
}
