package io.querysmith.engine.model;

import io.querysmith.engine.blocks.Pass;
import io.querysmith.engine.blocks.Position;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Tensor;
import java.util.Arrays;
import java.util.Collections;
import java.util.stream.Stream;

/**
 * A pass over a round number of tokens. oneDNN compiles kernels for each number of rows that it meets, which can take
 * longer than the pass itself, and batches change their size all the time. Matrix kernels may also round a few rows
 * otherwise than many. The filler attends to nothing.
 */
public final class RoundedPass {
    /** Beyond this, compiling is a small part of a pass. */
    private static final int MOST_ROUNDED = 2048;

    private RoundedPass() {}

    /** As {@link Decoder#read}, but filler follows the wanted activations, up to their {@link #rounded} number. */
    public static Tensor read(Scope scope, Decoder decoder, Input input, long[] wanted, Pass pass) {
        int tokens = input.tokens().size();
        int filler = rounded(tokens) - tokens;
        var filled = new Input(
                Stream.concat(input.tokens().stream(), Collections.nCopies(filler, 0).stream())
                        .toList(),
                Stream.concat(input.positions().stream(), Collections.nCopies(filler, Position.ofText(0)).stream())
                        .toList(),
                input.pictures(),
                input.pictureTokens());
        return decoder.read(
                scope,
                filled,
                Arrays.copyOf(wanted, rounded(wanted.length)),
                filler == 0 ? pass : pass.with(pass.attention().ofTheFirst(tokens, filler)));
    }

    public static int rounded(int rows) {
        if (rows > MOST_ROUNDED) {
            return rows;
        }
        int unit = rows <= 64 ? 8 : rows <= 256 ? 16 : 32;
        return Math.ceilDiv(rows, unit) * unit;
    }
}
