package io.querysmith.engine.model;

import io.querysmith.engine.blocks.Embedding;
import io.querysmith.engine.blocks.LayerNorm;
import io.querysmith.engine.blocks.OutputHead;
import io.querysmith.engine.blocks.Projection;
import io.querysmith.engine.files.Safetensors;
import io.querysmith.engine.tensor.Dtype;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Tensor;
import java.util.Arrays;

/** Makes blocks from a GPT-2 file, whether it was saved with its {@code transformer.} prefix or without. */
record Gpt2Weights(Scope scope, Safetensors file, Gpt2Config config, Dtype dtype) {
    private static final String PREFIX = "transformer.";

    Embedding embedding(String module, long rows) {
        return new Embedding(tensor(module + ".weight", Dtype.F32, rows, config.width()));
    }

    LayerNorm norm(String module) {
        Tensor weight = tensor(module + ".weight", Dtype.F32, config.width());
        Tensor bias = tensor(module + ".bias", Dtype.F32, config.width());
        return new LayerNorm(weight, bias, config.layerNormEpsilon(), dtype);
    }

    Projection projection(String module, long inputs, long outputs) {
        Tensor weight = tensor(module + ".weight", dtype, inputs, outputs);
        return Projection.ofConv1d(scope, PREFIX + module, weight, tensor(module + ".bias", dtype, outputs));
    }

    OutputHead head() {
        String name = config.tiesEmbeddings() ? "wte.weight" : "lm_head.weight";
        return OutputHead.of(scope, tensor(name, Dtype.F32, config.vocabSize(), config.width()), dtype);
    }

    private Tensor tensor(String name, Dtype wanted, long... shape) {
        String stored = file.names().contains(PREFIX + name) ? PREFIX + name : name;
        return file.map(scope, stored, Arrays.stream(shape).boxed().toList(), wanted);
    }
}
