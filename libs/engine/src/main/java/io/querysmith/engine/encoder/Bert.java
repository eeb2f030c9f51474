package io.querysmith.engine.encoder;

import io.querysmith.engine.blocks.Attention;
import io.querysmith.engine.blocks.Blocks;
import io.querysmith.engine.blocks.Embedding;
import io.querysmith.engine.blocks.FeedForward;
import io.querysmith.engine.blocks.HeadSource;
import io.querysmith.engine.blocks.Norm;
import io.querysmith.engine.blocks.PackedRows;
import io.querysmith.engine.blocks.Projection;
import io.querysmith.engine.blocks.Weights;
import io.querysmith.engine.model.RoundedPass;
import io.querysmith.engine.tensor.Dtype;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Tensor;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** BERT: every token sees its whole row. */
final class Bert {
    /** Where a layer's modules lie. */
    private record Names(
            String layer,
            String query,
            String key,
            String value,
            String merge,
            String attentionNorm,
            String up,
            String down,
            String outputNorm) {
        static final Names USUAL = new Names(
                "encoder.layer.",
                "attention.self.query",
                "attention.self.key",
                "attention.self.value",
                "attention.output.dense",
                "attention.output.LayerNorm",
                "intermediate.dense",
                "output.dense",
                "output.LayerNorm");
        static final Names DISTILLED = new Names(
                "transformer.layer.",
                "attention.q_lin",
                "attention.k_lin",
                "attention.v_lin",
                "attention.out_lin",
                "sa_layer_norm",
                "ffn.lin1",
                "ffn.lin2",
                "output_layer_norm");
    }

    private final BertConfig config;
    private final Embedding tokens;
    private final Embedding positions;
    private final @Nullable Embedding segments;
    private final Norm embeddingNorm;
    private final boolean packed;
    private final List<BertLayer> layers;

    /** If {@code packed}, it reads {@linkplain RoundedPass round} numbers of tokens with {@link PackedLayer}s. */
    Bert(BertConfig config, Weights weights, boolean packed) {
        this.config = config;
        this.packed = packed;
        tokens = table(weights, "word", config.vocabSize());
        positions = table(weights, "position", config.maxPositionEmbeddings());
        segments = config.isDistilled() ? null : table(weights, "token_type", config.segments());
        embeddingNorm = norm(weights, config.path() + "embeddings.LayerNorm");
        layers = IntStream.range(0, config.numHiddenLayers())
                .mapToObj(index -> layer(index, weights))
                .<BertLayer>map(plain -> packed ? new PackedLayer(weights.memory(), plain) : plain)
                .toList();
    }

    /** The last layer's output for the rows, laid end to end. */
    Tensor read(Scope scope, List<List<Integer>> rows) {
        int count = rows.stream().mapToInt(List::size).sum();
        int filler = packed ? RoundedPass.rounded(count) - count : 0;
        // The filler is a row of its own.
        Attention attention = PackedRows.bidirectional(LongStream.concat(
                rows.stream().mapToLong(List::size), LongStream.of(filler).filter(size -> size > 0)));
        Tensor stream = scope.keepResult(inner -> embed(inner, rows, count + filler));
        for (BertLayer layer : layers) {
            Tensor input = stream;
            stream = scope.keepResult(inner -> layer.apply(inner, input, attention));
            input.free();
        }
        return filler == 0
                ? stream
                : Blocks.select(scope, stream, LongStream.range(0, count).toArray());
    }

    private Tensor embed(Scope scope, List<List<Integer>> rows, int withFiller) {
        long first = config.firstPosition();
        long[] ids = rows.stream()
                .flatMap(List::stream)
                .mapToLong(Integer::longValue)
                .toArray();
        long[] places = rows.stream()
                .flatMapToLong(row -> LongStream.range(first, first + row.size()))
                .toArray();
        Tensor sum = tokens.lookUp(scope, Arrays.copyOf(ids, withFiller));
        if (segments != null) {
            sum = Blocks.add(scope, sum, segments.lookUp(scope, new long[] {0}));
        }
        return embeddingNorm.apply(
                scope, Blocks.add(scope, sum, positions.lookUp(scope, Arrays.copyOf(places, withFiller))));
    }

    private Embedding table(Weights weights, String of, int rows) {
        return new Embedding(weights.tensor(
                config.path() + "embeddings." + of + "_embeddings.weight", Dtype.F32, rows, config.hiddenSize()));
    }

    private Norm norm(Weights weights, String module) {
        return weights.layerNorm(module, config.hiddenSize(), config.epsilon());
    }

    private BertLayer.Plain layer(int index, Weights weights) {
        Names names = config.isDistilled() ? Names.DISTILLED : Names.USUAL;
        String path = config.path() + names.layer() + index + ".";
        long width = config.hiddenSize();
        long inner = config.intermediateSize();
        Function<String, Projection> square = name -> weights.linear(path + name, width, width, true);
        return new BertLayer.Plain(
                index,
                new HeadSource.Separate(
                        square.apply(names.query()),
                        square.apply(names.key()),
                        square.apply(names.value()),
                        config.dimensions().headSize(),
                        Norm.NONE,
                        Norm.NONE),
                square.apply(names.merge()),
                norm(weights, path + names.attentionNorm()),
                new FeedForward.Gelu(
                        weights.linear(path + names.up(), width, inner, true),
                        weights.linear(path + names.down(), inner, width, true),
                        config.approximatesGelu()),
                norm(weights, path + names.outputNorm()));
    }
}
