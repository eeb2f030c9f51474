package io.querysmith.engine.blocks;

import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Tensor;

/** Normalises in fp32, and hands the result on in the type of the projection that follows. */
@FunctionalInterface
public interface Norm {
    Norm NONE = (scope, input) -> input;

    Tensor apply(Scope scope, Tensor input);
}
