package io.querysmith.engine.blocks;

import io.querysmith.engine.tensor.Tensor;
import java.util.function.UnaryOperator;

/** What one layer attends with; each is tokens by heads by head size. Several query heads may share a key head. */
public record Heads(Tensor queries, Tensor keys, Tensor values) {
    Heads map(UnaryOperator<Tensor> change) {
        return new Heads(change.apply(queries), change.apply(keys), change.apply(values));
    }
}
