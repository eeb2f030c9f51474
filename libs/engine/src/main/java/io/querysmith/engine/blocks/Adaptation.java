package io.querysmith.engine.blocks;

import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Tensor;

/** What an adapter does to the projections of a frozen model. It is given with each pass, so one base serves many. */
@FunctionalInterface
public interface Adaptation {
    Adaptation NONE = (scope, projection, input, output) -> output;

    Tensor adapt(Scope scope, Projection projection, Tensor input, Tensor output);
}
