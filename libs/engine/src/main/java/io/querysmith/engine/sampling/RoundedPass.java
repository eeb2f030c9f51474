package io.querysmith.engine.sampling;

import io.querysmith.engine.blocks.Adaptation;
import io.querysmith.engine.blocks.Attention;
import io.querysmith.engine.blocks.Heads;
import io.querysmith.engine.blocks.Position;
import io.querysmith.engine.model.Decoder;
import io.querysmith.engine.model.Input;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Tensor;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/**
 * A pass over a round number of tokens. oneDNN compiles kernels for each number of rows that it meets, which takes longer
 * than a small pass itself, and a decoding batch changes its size all the time. Matrix kernels also round a few rows otherwise than many.
 * The filler attends to nothing.
 */
final class RoundedPass {
    /** Beyond this, compiling is a small part of a pass. */
    private static final int MOST_ROUNDED = 1024;

    private RoundedPass() {}

    /** As {@link Decoder#logits}. */
    static Tensor logits(
            Scope scope, Decoder decoder, Input input, long[] wanted, Attention attention, Adaptation adaptation) {
        int tokens = input.tokens().size();
        int filler = rounded(tokens) - tokens;
        var filled = new Input(
                Stream.concat(input.tokens().stream(), Collections.nCopies(filler, 0).stream())
                        .toList(),
                Stream.concat(input.positions().stream(), Collections.nCopies(filler, Position.ofText(0)).stream())
                        .toList(),
                input.pictures(),
                input.pictureTokens());
        Tensor logits = decoder.logits(
                scope,
                filled,
                Arrays.copyOf(wanted, rounded(wanted.length)),
                filler == 0 ? attention : ofTheFirst(tokens, filler, attention),
                adaptation);
        return scope.callForAll(KvCache.OPS, "first_rows", List.of(logits), wanted.length)
                .getFirst();
    }

    private static int rounded(int rows) {
        if (rows > MOST_ROUNDED) {
            return rows;
        }
        int unit = rows <= 16 ? 8 : rows <= 256 ? 32 : 128;
        return Math.ceilDiv(rows, unit) * unit;
    }

    private static Attention ofTheFirst(int tokens, int filler, Attention attention) {
        return (scope, layer, heads) -> {
            List<Tensor> own = scope.callForAll(
                    KvCache.OPS, "first_rows", List.of(heads.queries(), heads.keys(), heads.values()), tokens);
            Tensor attended = attention.attend(scope, layer, new Heads(own.get(0), own.get(1), own.get(2)));
            return scope.call(KvCache.OPS, "with_blank_rows", attended, filler);
        };
    }
}
