package io.querysmith.engine.blocks;

import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Tensor;

/** A table with one vector for each token or position. */
public record Embedding(Tensor table) {

    public Tensor lookUp(Scope scope, long[] ids) {
        return scope.call(Blocks.OPS, "embed", table, ids);
    }
}
