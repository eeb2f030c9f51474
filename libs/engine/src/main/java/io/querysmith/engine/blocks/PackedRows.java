package io.querysmith.engine.blocks;

import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Script;
import io.querysmith.engine.tensor.Tensor;
import java.util.stream.LongStream;

/** Rows of tokens laid end to end, so that no work is spent on padding. No token sees another row. */
public final class PackedRows implements Attention {
    static final Script OPS = new Script(PackedRows.class, "attention.torchscript");

    private final long[] lengths;
    private final long[] starts;
    private final boolean causal;

    private PackedRows(LongStream lengths, boolean causal) {
        this.lengths = lengths.toArray();
        this.causal = causal;
        starts = new long[this.lengths.length];
        for (int row = 1; row < starts.length; row++) {
            starts[row] = starts[row - 1] + this.lengths[row - 1];
        }
    }

    /** Each token sees its row up to itself. */
    public static PackedRows causal(LongStream lengths) {
        return new PackedRows(lengths, true);
    }

    /** Each token sees its whole row. */
    public static PackedRows bidirectional(LongStream lengths) {
        return new PackedRows(lengths, false);
    }

    /** Where a row's first token lies among all tokens. */
    public long start(int row) {
        return starts[row];
    }

    @Override
    public Tensor attend(Scope scope, int layer, Heads heads) {
        return scope.call(OPS, "attend", heads.queries(), heads.keys(), heads.values(), lengths, causal);
    }
}
