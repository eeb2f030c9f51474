package io.querysmith.engine.blocks;

import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Tensor;

/** Decides which tokens see which. It is all that differs between training, reading a prompt and decoding. */
@FunctionalInterface
public interface Attention {

    /** Returns tokens by features. */
    Tensor attend(Scope scope, int layer, Heads heads);
}
