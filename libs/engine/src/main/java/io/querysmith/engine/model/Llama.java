package io.querysmith.engine.model;

import io.querysmith.engine.blocks.Dimensions;
import io.querysmith.engine.blocks.Embedding;
import io.querysmith.engine.blocks.FeedForward;
import io.querysmith.engine.blocks.HeadSource;
import io.querysmith.engine.blocks.Layer;
import io.querysmith.engine.blocks.Norm;
import io.querysmith.engine.blocks.OutputHead;
import io.querysmith.engine.blocks.Pass;
import io.querysmith.engine.blocks.Rotary;
import io.querysmith.engine.blocks.Weights;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Tensor;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Llama and the Qwen text models: rotary positions, RMS norms, grouped-query attention and SwiGLU. */
final class Llama implements Decoder {
    private final Embedding embedding;
    private final Rotary rotary;
    private final LayerStack layers;
    private final OutputHead head;

    /** {@code path} is what the names of its weights begin with. */
    Llama(LlamaConfig config, String path, boolean tiesEmbeddings, Weights weights) {
        embedding = new Embedding(
                weights.tensor(path + "embed_tokens.weight", weights.dtype(), config.vocabSize(), config.hiddenSize()));
        rotary = config.rotary();
        layers = new LayerStack(
                IntStream.range(0, config.numHiddenLayers())
                        .mapToObj(index -> layer(index, path + "layers." + index + ".", config, weights))
                        .toList(),
                weights.rmsNorm(path + "norm", config.hiddenSize(), config.rmsNormEps()));
        head = new OutputHead(weights.headWeight(embedding, tiesEmbeddings, weights.dtype()), null, weights.trained());
    }

    @Override
    public Tensor read(Scope scope, Input input, long[] wanted, Pass pass) {
        return read(scope, embed(scope, input), input, wanted, pass, LayerStack.Interlude.NONE);
    }

    Tensor read(Scope scope, Tensor embeddings, Input input, long[] wanted, Pass pass, LayerStack.Interlude interlude) {
        Pass rotated = pass.with(rotary.around(pass.attention(), scope, input.positions()));
        return layers.run(scope, embeddings, wanted, rotated, interlude);
    }

    Tensor embed(Scope scope, Input input) {
        return embedding.lookUp(scope, input.tokenIds());
    }

    @Override
    public OutputHead head() {
        return head;
    }

    private static Layer layer(int index, String path, LlamaConfig config, Weights weights) {
        Dimensions size = config.dimensions();
        long width = size.width();
        return new Layer(
                index,
                weights.rmsNorm(path + "input_layernorm", width, config.rmsNormEps()),
                heads(path + "self_attn.", config, weights),
                weights.linear(path + "self_attn.o_proj", size.queryWidth(), width, config.attentionBias()),
                weights.rmsNorm(path + "post_attention_layernorm", width, config.rmsNormEps()),
                new FeedForward.Gated(
                        weights.linear(path + "mlp.gate_proj", width, size.feedForwardWidth(), config.mlpBias()),
                        weights.linear(path + "mlp.up_proj", width, size.feedForwardWidth(), config.mlpBias()),
                        weights.linear(path + "mlp.down_proj", size.feedForwardWidth(), width, config.mlpBias())));
    }

    private static HeadSource heads(String path, LlamaConfig config, Weights weights) {
        Dimensions size = config.dimensions();
        Function<String, Norm> norm = name -> config.normalisesHeads()
                ? weights.rmsNorm(path + name, size.headSize(), config.rmsNormEps())
                : Norm.NONE;
        return new HeadSource.Separate(
                weights.linear(path + "q_proj", size.width(), size.queryWidth(), config.biasesHeads()),
                weights.linear(path + "k_proj", size.width(), size.keyWidth(), config.biasesHeads()),
                weights.linear(path + "v_proj", size.width(), size.keyWidth(), config.biasesHeads()),
                size.headSize(),
                norm.apply("q_norm"),
                norm.apply("k_norm"));
    }
}
