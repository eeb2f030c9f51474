package io.querysmith.engine.encoder;

import io.querysmith.engine.blocks.Adaptation;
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
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** BERT: every token sees its whole row, and a layer normalises after each residual. */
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

    private record PostNormLayer(
            int index,
            HeadSource heads,
            Projection merge,
            Norm attentionNorm,
            FeedForward feedForward,
            Norm outputNorm) {
        Tensor apply(Scope scope, Tensor input, Attention attention, Adaptation products) {
            Tensor attended = scope.keepResult(inner ->
                    merge.apply(inner, attention.attend(inner, index, heads.apply(inner, input, products)), products));
            Tensor stream = attentionNorm.apply(scope, Blocks.add(scope, input, attended));
            return outputNorm.apply(scope, Blocks.add(scope, stream, feedForward.apply(scope, stream, products)));
        }
    }

    private final BertConfig config;
    private final Embedding tokens;
    private final Embedding positions;
    private final @Nullable Embedding segments;
    private final Norm embeddingNorm;
    private final List<PostNormLayer> layers;

    Bert(BertConfig config, Weights weights) {
        this.config = config;
        tokens = table(weights, "word", config.vocabSize());
        positions = table(weights, "position", config.maxPositionEmbeddings());
        segments = config.isDistilled() ? null : table(weights, "token_type", config.segments());
        embeddingNorm = norm(weights, config.path() + "embeddings.LayerNorm");
        layers = IntStream.range(0, config.numHiddenLayers())
                .mapToObj(index -> layer(index, weights))
                .toList();
    }

    /** The last layer's output for the rows, laid end to end. Packed weights get a {@linkplain RoundedPass round} number of tokens. */
    Tensor read(Scope scope, List<List<Integer>> rows, Optional<Adaptation> packed) {
        int count = rows.stream().mapToInt(List::size).sum();
        int filler = packed.isPresent() ? RoundedPass.rounded(count) - count : 0;
        Attention byRow = PackedRows.bidirectional(rows.stream().mapToLong(List::size));
        Attention attention = filler == 0 ? byRow : byRow.ofTheFirst(count, filler);
        Tensor stream = scope.keepResult(inner -> embed(inner, rows, count + filler));
        for (PostNormLayer layer : layers) {
            Tensor input = stream;
            stream = scope.keepResult(inner -> layer.apply(inner, input, attention, packed.orElse(Adaptation.NONE)));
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

    private PostNormLayer layer(int index, Weights weights) {
        Names names = config.isDistilled() ? Names.DISTILLED : Names.USUAL;
        String path = config.path() + names.layer() + index + ".";
        long width = config.hiddenSize();
        long inner = config.intermediateSize();
        Function<String, Projection> square = name -> weights.linear(path + name, width, width, true);
        return new PostNormLayer(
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
