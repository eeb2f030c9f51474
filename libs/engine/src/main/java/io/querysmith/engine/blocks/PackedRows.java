package io.querysmith.engine.blocks;

import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Tensor;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/** Rows of tokens laid end to end, so that no work is spent on padding. Each token sees its own row up to itself. */
public final class PackedRows implements Attention {
    private final long[] tokens;
    private final long[] lengths;
    private final long[] starts;

    public PackedRows(List<List<Integer>> rows) {
        tokens = rows.stream()
                .flatMap(List::stream)
                .mapToLong(Integer::longValue)
                .toArray();
        lengths = rows.stream().mapToLong(List::size).toArray();
        starts = new long[lengths.length];
        for (int row = 1; row < starts.length; row++) {
            starts[row] = starts[row - 1] + lengths[row - 1];
        }
    }

    public long[] tokens() {
        return tokens.clone();
    }

    /** Each token's place in its own row. */
    public long[] positions() {
        return Arrays.stream(lengths)
                .flatMap(length -> LongStream.range(0, length))
                .toArray();
    }

    /** Where a row's first token lies among all tokens. */
    public long start(int row) {
        return starts[row];
    }

    @Override
    public Tensor attend(Scope scope, int layer, Heads heads) {
        return scope.call(Blocks.OPS, "causal_attention", heads.queries(), heads.keys(), heads.values(), lengths);
    }
}
