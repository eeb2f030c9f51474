package io.querysmith.engine.blocks;

import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Tensor;
import java.util.List;

/** What one layer attends with; each is tokens by heads by head size. */
public record Heads(Tensor queries, Tensor keys, Tensor values) {

    /** Splits the output of a projection that computes all three at once. */
    public static Heads split(Scope scope, Tensor fused, int heads) {
        List<Tensor> parts = scope.callForAll(Blocks.OPS, "split_heads", fused, heads);
        return new Heads(parts.get(0), parts.get(1), parts.get(2));
    }
}
