package io.querysmith.engine.training;

import io.querysmith.engine.blocks.Parameter;
import io.querysmith.engine.encoder.Encoder;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Script;
import io.querysmith.engine.tensor.Tensor;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws an encoder's vectors of questions towards those of their pages, which stay as they are. */
public final class EncoderTrainer extends Optimization {
    private static final Script OPS = new Script(EncoderTrainer.class, "contrast.torchscript");

    private final Encoder encoder;
    private final List<List<float[]>> pages;
    private final int tokensPerPass;
    private final Scope memory;
    private final List<Tensor> gradients;

    /**
     * Trains all weights of an encoder that is {@linkplain Encoder#trainable trainable}.
     *
     * @param pages for each, the vectors of its chunks, of length 1
     */
    public EncoderTrainer(Encoder encoder, List<List<float[]>> pages, TrainerSettings settings) {
        super(encoder.torch(), AdamW.start(encoder.torch(), encoder.parameters()), settings);
        this.encoder = encoder;
        this.pages = pages;
        this.tokensPerPass = settings.passLimit().tokens();
        List<Tensor> weights =
                encoder.parameters().stream().map(Parameter::tensor).toList();
        memory = encoder.torch().scope();
        gradients = memory.handTo(scope -> scope.callForAll(Backpropagation.OPS, "track_gradients", weights));
    }

    /** Each question is held against the pages that any of the batch names. */
    public StepResult step(List<Contrast> batch, ContrastiveLoss loss, double rateFactor) {
        List<Integer> candidates = candidatesOf(batch);
        try (Scope scope = encoder.torch().scope()) {
            scope.callForAll(Backpropagation.OPS, "clear", gradients);
            var rivals = new Rivals(candidates, chunkMatrix(scope, candidates), ownersOf(candidates));
            double sum = 0;
            for (List<Contrast> pass :
                    Encoder.passes(batch, question -> question.tokens().size(), tokensPerPass)) {
                sum += backpropagate(pass, rivals, loss, batch.size());
            }
            int tokens = batch.stream()
                    .mapToInt(question -> question.tokens().size())
                    .sum();
            return apply(new Gradients(sum / batch.size(), gradients), tokens, rateFactor);
        }
    }

    @Override
    public void close() {
        super.close();
        memory.close();
    }

    private double backpropagate(List<Contrast> pass, Rivals rivals, ContrastiveLoss loss, int batchSize) {
        try (Scope recording = encoder.torch().recordingScope()) {
            int count = rivals.pages().size();
            Tensor vectors =
                    encoder.pool(recording, pass.stream().map(Contrast::tokens).toList());
            long[] owners =
                    rivals.owners().stream().mapToLong(Integer::longValue).toArray();
            Tensor cosines = recording.call(OPS, "cosines", vectors, rivals.chunks(), owners, count);
            float[] found = cosines.toFloats();
            List<Loss.Value> values = IntStream.range(0, pass.size())
                    .mapToObj(row -> loss.of(
                            IntStream.range(row * count, (row + 1) * count)
                                    .mapToDouble(place -> found[place])
                                    .toArray(),
                            place -> pass.get(row)
                                    .evidence()
                                    .contains(rivals.pages().get(place))))
                    .toList();
            double[] slopes = values.stream()
                    .flatMap(value -> value.slopes().stream())
                    .mapToDouble(slope -> slope / batchSize)
                    .toArray();
            recording.call(Backpropagation.OPS, "start_backward", cosines, slopes);
            return values.stream().mapToDouble(Loss.Value::sum).sum();
        }
    }

    private List<Integer> candidatesOf(List<Contrast> batch) {
        if (batch.stream().anyMatch(question -> question.negatives().isEmpty())) {
            return IntStream.range(0, pages.size()).boxed().toList();
        }
        return batch.stream()
                .flatMap(question ->
                        Stream.concat(question.evidence().stream(), question.negatives().orElseThrow().stream()))
                .distinct()
                .sorted()
                .toList();
    }

    private Tensor chunkMatrix(Scope scope, List<Integer> candidates) {
        List<float[]> chunks =
                candidates.stream().flatMap(page -> pages.get(page).stream()).toList();
        int width = encoder.folder().dimensions();
        ByteBuffer bytes = ByteBuffer.allocate(Math.multiplyExact(chunks.size(), width * Float.BYTES))
                .order(ByteOrder.nativeOrder());
        FloatBuffer numbers = bytes.asFloatBuffer();
        chunks.forEach(numbers::put);
        return scope.call(OPS, "chunk_matrix", bytes.array(), width, scope.device());
    }

    /** For each chunk, its page's place among the candidates. */
    private List<Integer> ownersOf(List<Integer> candidates) {
        return IntStream.range(0, candidates.size())
                .boxed()
                .flatMap(place ->
                        Collections.nCopies(pages.get(candidates.get(place)).size(), place).stream())
                .toList();
    }

    private record Rivals(List<Integer> pages, Tensor chunks, List<Integer> owners) {}
}
