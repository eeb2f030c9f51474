package io.querysmith.engine.blocks;

import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Tensor;

/** Decides which tokens see which. It is all that differs between training, reading a prompt and decoding. */
@FunctionalInterface
public interface Attention {

    /** Returns tokens by features. */
    Tensor attend(Scope scope, int layer, Heads heads);

    /** This among the first tokens, and nothing for the filler after them. */
    default Attention ofTheFirst(int tokens, int filler) {
        return (scope, layer, heads) -> {
            Heads own = heads.map(each -> scope.call(PackedRows.OPS, "first_tokens", each, tokens));
            return scope.call(PackedRows.OPS, "with_blank_tokens", attend(scope, layer, own), filler);
        };
    }
}
