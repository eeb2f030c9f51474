package io.querysmith.engine.model;

import io.querysmith.engine.blocks.Blocks;
import io.querysmith.engine.blocks.Embedding;
import io.querysmith.engine.blocks.FeedForward;
import io.querysmith.engine.blocks.HeadSource;
import io.querysmith.engine.blocks.Layer;
import io.querysmith.engine.blocks.OutputHead;
import io.querysmith.engine.blocks.Pass;
import io.querysmith.engine.blocks.Position;
import io.querysmith.engine.blocks.Weights;
import io.querysmith.engine.tensor.Dtype;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Tensor;
import java.util.stream.IntStream;

/** GPT-2: learned positions, and projections that are stored as convolutions. */
final class Gpt2 implements Decoder {
    private static final String PATH = "transformer.";

    private final Embedding tokenEmbedding;
    private final Embedding positionEmbedding;
    private final LayerStack layers;
    private final OutputHead head;

    Gpt2(Gpt2Config config, Weights weights) {
        tokenEmbedding =
                new Embedding(weights.tensor(PATH + "wte.weight", Dtype.F32, config.vocabSize(), config.width()));
        positionEmbedding =
                new Embedding(weights.tensor(PATH + "wpe.weight", Dtype.F32, config.contextLength(), config.width()));
        layers = new LayerStack(
                IntStream.range(0, config.layers())
                        .mapToObj(index -> layer(index, config, weights))
                        .toList(),
                weights.layerNorm(PATH + "ln_f", config.width(), config.layerNormEpsilon()));
        head = weights.centredHead(weights.headWeight(tokenEmbedding, config.tiesEmbeddings(), Dtype.F32));
    }

    @Override
    public Tensor read(Scope scope, Input input, long[] wanted, Pass pass) {
        long[] positions = input.positions().stream().mapToLong(Position::time).toArray();
        Tensor embeddings = scope.keepResult(inner -> Blocks.add(
                inner, tokenEmbedding.lookUp(inner, input.tokenIds()), positionEmbedding.lookUp(inner, positions)));
        return layers.run(scope, embeddings, wanted, pass, LayerStack.Interlude.NONE);
    }

    @Override
    public OutputHead head() {
        return head;
    }

    private static Layer layer(int index, Gpt2Config config, Weights weights) {
        String path = PATH + "h." + index + ".";
        long width = config.width();
        long inner = config.dimensions().feedForwardWidth();
        return new Layer(
                index,
                weights.layerNorm(path + "ln_1", width, config.layerNormEpsilon()),
                new HeadSource.Fused(weights.conv1d(path + "attn.c_attn", width, 3 * width), config.heads()),
                weights.conv1d(path + "attn.c_proj", width, width),
                weights.layerNorm(path + "ln_2", width, config.layerNormEpsilon()),
                new FeedForward.Gelu(
                        weights.conv1d(path + "mlp.c_fc", width, inner),
                        weights.conv1d(path + "mlp.c_proj", inner, width),
                        true));
    }
}
