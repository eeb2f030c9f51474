package io.querysmith.engine.model;

import io.querysmith.engine.blocks.Adaptation;
import io.querysmith.engine.blocks.Attention;
import io.querysmith.engine.blocks.OutputHead;
import io.querysmith.engine.blocks.Pass;
import io.querysmith.engine.blocks.Tape;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Tensor;
import io.querysmith.engine.vision.Vision;
import java.util.Optional;

/** A model family's network. Using it changes nothing in it, so any number of threads may do so at once. */
public interface Decoder {
    /** What the head is given for each of the {@code wanted} indexes into the input's tokens. */
    Tensor read(Scope scope, Input input, long[] wanted, Pass pass);

    OutputHead head();

    default Optional<Vision> vision() {
        return Optional.empty();
    }

    /** Next-token logits of the wanted tokens. A token's can cost as much as all its layers, so no others are computed. */
    default Tensor logits(Scope scope, Input input, long[] wanted, Attention attention, Adaptation adaptation) {
        return scope.keepResult(inner ->
                head().logits(inner, read(inner, input, wanted, new Pass(attention, adaptation, Tape.DIRECT))));
    }
}
