package io.querysmith.engine.model;

import io.querysmith.engine.blocks.Adaptation;
import io.querysmith.engine.blocks.Attention;
import io.querysmith.engine.blocks.Blocks;
import io.querysmith.engine.blocks.Embedding;
import io.querysmith.engine.blocks.Heads;
import io.querysmith.engine.blocks.LayerNorm;
import io.querysmith.engine.blocks.OutputHead;
import io.querysmith.engine.blocks.Projection;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Tensor;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** GPT-2: learned positions, and layers that normalise before attention and before the feed-forward network. */
final class Gpt2 implements Decoder {
    private final Gpt2Config config;
    private final Embedding tokenEmbedding;
    private final Embedding positionEmbedding;
    private final List<Layer> layers;
    private final LayerNorm finalNorm;
    private final OutputHead head;

    Gpt2(Gpt2Config config, Gpt2Weights weights) {
        this.config = config;
        tokenEmbedding = weights.embedding("wte", config.vocabSize());
        positionEmbedding = weights.embedding("wpe", config.positions());
        layers = IntStream.range(0, config.layers())
                .mapToObj(index -> Layer.load(index, config, weights))
                .toList();
        finalNorm = weights.norm("ln_f");
        head = weights.head();
    }

    @Override
    public Tensor logits(
            Scope scope, long[] tokens, long[] positions, long[] wanted, Attention attention, Adaptation adaptation) {
        Tensor stream =
                Blocks.add(scope, tokenEmbedding.lookUp(scope, tokens), positionEmbedding.lookUp(scope, positions));
        for (Layer layer : layers) {
            Tensor input = stream;
            boolean last = layer.index() == layers.size() - 1;
            stream = scope.keepResult(inner -> {
                Tensor attended = layer.attend(inner, input, attention, adaptation);
                // After the last attention, no token depends on another.
                return last
                        ? layer.feedForward(
                                inner,
                                Blocks.select(inner, input, wanted),
                                Blocks.select(inner, attended, wanted),
                                adaptation)
                        : layer.feedForward(inner, input, attended, adaptation);
            });
        }
        return head.apply(scope, finalNorm.apply(scope, stream));
    }

    @Override
    public List<Projection> projections() {
        return layers.stream()
                .flatMap(layer -> Stream.of(layer.fused(), layer.merge(), layer.up(), layer.down()))
                .toList();
    }

    @Override
    public int contextLength() {
        return config.positions();
    }

    @Override
    public int vocabularySize() {
        return config.vocabSize();
    }

    @Override
    public int endToken() {
        return config.eosTokenId();
    }

    private record Layer(
            int index,
            int heads,
            LayerNorm attentionNorm,
            Projection fused,
            Projection merge,
            LayerNorm feedForwardNorm,
            Projection up,
            Projection down) {

        static Layer load(int index, Gpt2Config config, Gpt2Weights weights) {
            String path = "h." + index + ".";
            long width = config.width();
            return new Layer(
                    index,
                    config.heads(),
                    weights.norm(path + "ln_1"),
                    weights.projection(path + "attn.c_attn", width, 3 * width),
                    weights.projection(path + "attn.c_proj", width, width),
                    weights.norm(path + "ln_2"),
                    weights.projection(path + "mlp.c_fc", width, config.feedForwardWidth()),
                    weights.projection(path + "mlp.c_proj", config.feedForwardWidth(), width));
        }

        Tensor attend(Scope scope, Tensor input, Attention attention, Adaptation adaptation) {
            Tensor projected = fused.apply(scope, attentionNorm.apply(scope, input), adaptation);
            return attention.attend(scope, index, Heads.split(scope, projected, heads));
        }

        Tensor feedForward(Scope scope, Tensor input, Tensor attended, Adaptation adaptation) {
            Tensor stream = Blocks.add(scope, input, merge.apply(scope, attended, adaptation));
            Tensor widened = up.apply(scope, feedForwardNorm.apply(scope, stream), adaptation);
            return Blocks.add(scope, stream, down.apply(scope, Blocks.tanhGelu(scope, widened), adaptation));
        }
    }
}
