package io.querysmith.engine.encoder;

import io.querysmith.engine.blocks.Component;
import io.querysmith.engine.blocks.PackedWeights;
import io.querysmith.engine.blocks.Parameter;
import io.querysmith.engine.blocks.Storage;
import io.querysmith.engine.blocks.Weights;
import io.querysmith.engine.files.WeightFiles;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.model.Network;
import io.querysmith.engine.model.Tokenizer;
import io.querysmith.engine.tensor.Dtype;
import io.querysmith.engine.tensor.NativeHeap;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Script;
import io.querysmith.engine.tensor.Tensor;
import io.querysmith.engine.tensor.Torch;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A folder of the BERT family in memory, which turns texts into vectors as sentence-transformers does. It computes in
 * fp32 everywhere, since its vectors are stored, and compared with those of other devices.
 */
public final class Encoder implements Network, AutoCloseable {
    private static final Script OPS = new Script(Encoder.class, "encoder.torchscript");

    private final Torch torch;
    private final EncoderFolder folder;
    private final Weights weights;
    private final Bert network;
    private final Tokenizer tokenizer;

    private Encoder(Torch torch, EncoderFolder folder, Scope memory, Storage storage) {
        this.torch = torch;
        this.folder = folder;
        weights = new Weights(memory, WeightFiles.open(folder.path()), Dtype.F32, storage);
        network = new Bert(folder.config(), weights, PackedWeights.existFor(torch.device(), Dtype.F32, storage));
        tokenizer = Tokenizer.load(folder.path().resolve(LanguageModel.TOKENIZER_FILE));
    }

    public static Encoder frozen(Torch torch, EncoderFolder folder) {
        return torch.scope().handTo(memory -> new Encoder(torch, folder, memory, Storage.FROZEN));
    }

    public static Encoder trainable(Torch torch, EncoderFolder folder) {
        return torch.scope()
                .handTo(memory -> new Encoder(torch, folder, memory, Storage.trainable(Set.of(Component.LANGUAGE))));
    }

    /** Deals items into passes of at most so many tokens, in order. A longer one has a pass to itself. */
    public static <T> List<List<T>> passes(List<T> items, ToIntFunction<T> tokens, int limit) {
        List<List<T>> passes = new ArrayList<>();
        int filled = 0;
        for (T item : items) {
            int size = tokens.applyAsInt(item);
            if (passes.isEmpty() || filled + size > limit) {
                passes.add(new ArrayList<>());
                filled = 0;
            }
            passes.getLast().add(item);
            filled += size;
        }
        return passes;
    }

    public Torch torch() {
        return torch;
    }

    public EncoderFolder folder() {
        return folder;
    }

    /** Empty unless it is {@link #trainable}. */
    public List<Parameter> parameters() {
        return Collections.unmodifiableList(weights.inventory().parameters());
    }

    /** All of the text's tokens, between those that open and close a row. */
    public List<Integer> tokenize(String text) {
        return tokenizer.encodePrompt(folder.settings().lowerCase() ? text.toLowerCase(Locale.ROOT) : text);
    }

    /** The row's beginning and its closing token, if the whole is more than the encoder reads. */
    public List<Integer> truncate(List<Integer> row) {
        return row.size() <= folder.maxTokens()
                ? row
                : Stream.concat(row.stream().limit(folder.maxTokens() - 1L), Stream.of(row.getLast()))
                        .toList();
    }

    /** A vector for each row, in one pass. They have length 1 if the folder says so. */
    public List<float[]> embed(List<List<Integer>> rows) {
        try (Scope scope = torch.scope()) {
            Tensor pooled = pool(scope, rows);
            float[] all = (folder.settings().normalises() ? scope.call(OPS, "normalise", pooled) : pooled).toFloats();
            int width = folder.dimensions();
            return IntStream.range(0, rows.size())
                    .mapToObj(row -> Arrays.copyOfRange(all, row * width, (row + 1) * width))
                    .toList();
        }
    }

    /** Rows by features, not normalised. */
    public Tensor pool(Scope scope, List<List<Integer>> rows) {
        rows.forEach(this::requireReadable);
        long[] lengths = rows.stream().mapToLong(List::size).toArray();
        return scope.keepResult(
                inner -> inner.call(OPS, folder.settings().pooling().function(), network.read(inner, rows), lengths));
    }

    /** Writes its present weights into an existing folder, which sentence-transformers then loads like the original. */
    public void export(Path target) {
        folder.copyTo(target);
        WeightFiles files = WeightFiles.open(target);
        parameters().forEach(parameter -> files.overwrite(torch, parameter.name(), parameter.tensor()));
    }

    /** Refuses a row that is empty or too long, or has an id that this encoder lacks. */
    public void requireReadable(List<Integer> row) {
        int vocabulary = folder.config().vocabSize();
        if (row.isEmpty()
                || row.size() > folder.maxTokens()
                || row.stream().anyMatch(id -> id < 0 || id >= vocabulary)) {
            throw new IllegalArgumentException("The encoder reads from 1 to %d tokens, whose ids are below %d"
                    .formatted(folder.maxTokens(), vocabulary));
        }
    }

    @Override
    public void freeWeights() {
        weights.memory().close();
        NativeHeap.trim();
    }

    @Override
    public void close() {
        tokenizer.close();
        freeWeights();
    }
}
