package io.querysmith.engine.blocks;

import io.querysmith.engine.tensor.Scope;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A row of tokens whose beginning may belong to an earlier row.
 *
 * @param tokens where each lies among all tokens of the pass. Its own come last, and lie end to end
 * @param shared how many of them are an earlier row's
 */
public record Branch(List<Integer> tokens, int shared) {
    /** Each token sees its row up to itself. It is valid until {@code memory} closes. */
    public static Attention attention(Scope memory, List<Branch> branches) {
        boolean tiled = !memory.device().isCuda()
                && branches.stream().allMatch(branch -> branch.tokens().size() <= TiledAttention.LONGEST_ROW);
        return tiled ? new TiledAttention(memory, branches) : rowByRow(branches);
    }

    /** Copies what is shared into every row, for the fused kernel, whose memory does not grow with a row's square. */
    static Attention rowByRow(List<Branch> branches) {
        PackedRows rows = PackedRows.causal(
                branches.stream().mapToLong(branch -> branch.tokens().size()));
        if (branches.stream().allMatch(branch -> branch.shared() == 0)) {
            return rows;
        }
        long[] copies = branches.stream()
                .flatMap(branch -> branch.tokens().stream())
                .mapToLong(Integer::longValue)
                .toArray();
        long[] originals = IntStream.range(0, branches.size())
                .boxed()
                .flatMapToLong(row -> branches.get(row).ownPlaces().mapToLong(place -> rows.start(row) + place))
                .toArray();
        return (scope, layer, heads) -> Blocks.select(
                scope, rows.attend(scope, layer, heads.map(each -> Blocks.select(scope, each, copies))), originals);
    }

    private IntStream ownPlaces() {
        return IntStream.range(shared, tokens.size());
    }
}
