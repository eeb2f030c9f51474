package io.querysmith.engine.blocks;

import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Script;
import io.querysmith.engine.tensor.Tensor;
import java.util.List;

/** The operations without weights that model families share. */
public final class Blocks {
    static final Script OPS = new Script(Blocks.class, "blocks.torchscript");

    private Blocks() {}

    public static Tensor add(Scope scope, Tensor left, Tensor right) {
        return scope.call(OPS, "add", left, right);
    }

    /** The activations of some of the tokens. */
    public static Tensor select(Scope scope, Tensor activations, long[] tokens) {
        return scope.call(OPS, "select", activations, tokens);
    }

    public static Tensor replaceAt(Scope scope, Tensor activations, long[] tokens, Tensor values) {
        return scope.call(OPS, "replace_at", activations, tokens, values);
    }

    public static Tensor addAt(Scope scope, Tensor activations, long[] tokens, Tensor values) {
        return scope.call(OPS, "add_at", activations, tokens, values);
    }

    /** Lays the parts end to end. */
    public static Tensor join(Scope scope, List<Tensor> parts) {
        return scope.call(OPS, "join", parts);
    }
}
