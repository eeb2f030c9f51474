package io.querysmith.engine.model;

import io.querysmith.engine.blocks.Blocks;
import io.querysmith.engine.blocks.OutputHead;
import io.querysmith.engine.blocks.Pass;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Tensor;
import io.querysmith.engine.vision.Vision;
import java.util.Optional;

/** Qwen3 with eyes. A picture's features take the place of its pad tokens, and more are added in the first layers. */
record Qwen3Vl(Llama language, Vision eyes) implements Decoder {
    @Override
    public Tensor read(Scope scope, Input input, long[] wanted, Pass pass) {
        if (input.pictures().isEmpty()) {
            return language.read(scope, input, wanted, pass);
        }
        Vision.Features seen = eyes.see(scope, input.pictures(), pass.adaptation(), pass.tape());
        long[] places = input.pictureIndexes();
        Tensor embeddings = scope.keepResult(
                inner -> Blocks.replaceAt(inner, language.embed(inner, input), places, seen.embeddings()));
        LayerStack.Interlude deepStack = (inner, layer, stream) ->
                layer >= 1 && layer <= seen.deepStack().size()
                        ? Blocks.addAt(inner, stream, places, seen.deepStack().get(layer - 1))
                        : stream;
        return language.read(scope, embeddings, input, wanted, pass, deepStack);
    }

    @Override
    public OutputHead head() {
        return language.head();
    }

    @Override
    public Optional<Vision> vision() {
        return Optional.of(eyes);
    }
}
