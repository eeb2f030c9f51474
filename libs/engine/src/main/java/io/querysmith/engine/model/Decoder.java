package io.querysmith.engine.model;

import io.querysmith.engine.blocks.Adaptation;
import io.querysmith.engine.blocks.Attention;
import io.querysmith.engine.blocks.Projection;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Tensor;
import java.util.List;

/** A model family's network. It holds only frozen weights, so any number of threads may use it at once. */
public interface Decoder {

    /**
     * Next-token logits, with one row for each of the {@code wanted} indexes into {@code tokens}. A token's logits can
     * cost as much as all its layers, so the others' are never computed.
     */
    Tensor logits(
            Scope scope, long[] tokens, long[] positions, long[] wanted, Attention attention, Adaptation adaptation);

    /** Every projection that an adapter can change. */
    List<Projection> projections();

    int contextLength();

    int vocabularySize();

    int endToken();
}
