package io.querysmith.engine.model;

import io.querysmith.engine.blocks.Layer;
import io.querysmith.engine.blocks.Norm;
import io.querysmith.engine.blocks.Pass;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Tensor;
import java.util.List;

/** The layers of a language model, and the norm after them. */
record LayerStack(List<Layer> layers, Norm finalNorm) {
    /** What happens to the stream before a layer reads it. */
    @FunctionalInterface
    interface Interlude {
        Interlude NONE = (scope, layer, stream) -> stream;

        Tensor before(Scope scope, int layer, Tensor stream);
    }

    /** Uses up the embeddings, and returns the wanted tokens' final activations. */
    Tensor run(Scope scope, Tensor embeddings, long[] wanted, Pass pass, Interlude interlude) {
        Tensor stream = embeddings;
        for (Layer layer : layers) {
            Tensor previous = stream;
            stream = pass.tape().stage(scope, inner -> {
                Tensor input = interlude.before(inner, layer.index(), previous);
                // After the last attention, no token depends on another.
                return layer.index() == layers.size() - 1
                        ? finalNorm.apply(inner, layer.applyAt(inner, input, pass, wanted))
                        : layer.apply(inner, input, pass);
            });
            pass.tape().discard(previous);
        }
        return stream;
    }
}
