package io.querysmith.engine.blocks;

import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Script;
import io.querysmith.engine.tensor.Tensor;

/** The operations without weights that model families share. */
public final class Blocks {
    static final Script OPS = new Script(Blocks.class, "blocks.torchscript");

    private Blocks() {}

    public static Tensor add(Scope scope, Tensor left, Tensor right) {
        return scope.call(OPS, "add", left, right);
    }

    public static Tensor tanhGelu(Scope scope, Tensor input) {
        return scope.call(OPS, "tanh_gelu", input);
    }

    /** The activations of some of the tokens. */
    public static Tensor select(Scope scope, Tensor activations, long[] tokens) {
        return scope.call(OPS, "select", activations, tokens);
    }
}
