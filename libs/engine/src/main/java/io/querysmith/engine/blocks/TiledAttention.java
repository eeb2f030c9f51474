package io.querysmith.engine.blocks;

import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Tensor;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Causal attention as batches of plain matrix products, in the type of the model's other matrices. Rows are cut into
 * tiles of a few round sizes, and all tiles of a size are one batch. In bf16 that takes a third of the time of the CPU's
 * fused kernel.
 */
final class TiledAttention implements Attention {
    /** The weights are kept for the way back, and grow with the square of a row. */
    static final int LONGEST_ROW = 2048;

    private static final int LARGEST_SIDE = 256;
    private static final int SMALLEST_SIDE = 16;

    private final List<Tensor> masks = new ArrayList<>();
    private final List<Tensor> indexes;

    private record Size(int queries, int keys) {}

    /** The places of a row from {@code start} to {@code end}, with all that they see. */
    private record Tile(List<Integer> row, int start, int end) {
        Size size() {
            return new Size(side(end - start), side(end));
        }

        LongStream queries() {
            return tokens(start, size().queries());
        }

        LongStream keys() {
            return tokens(0, size().keys());
        }

        /** The last token fills the tile up. No real query sees the copies, and what they see is not used. */
        private LongStream tokens(int first, int count) {
            return IntStream.range(first, first + count).mapToLong(place -> row.get(Math.min(place, end - 1)));
        }

        private static int side(int tokens) {
            return tokens > LARGEST_SIDE
                    ? Math.ceilDiv(tokens, LARGEST_SIDE) * LARGEST_SIDE
                    : Math.max(SMALLEST_SIDE, Integer.highestOneBit(2 * tokens - 1));
        }
    }

    TiledAttention(Scope memory, List<Branch> branches) {
        Map<Size, List<Tile>> bySize = branches.stream()
                .flatMap(TiledAttention::tilesOf)
                .collect(Collectors.groupingBy(Tile::size, LinkedHashMap::new, Collectors.toList()));
        bySize.forEach((size, alike) -> masks.add(memory.call(
                PackedRows.OPS,
                "causal_masks",
                alike.stream().mapToLong(Tile::start).toArray(),
                size.queries(),
                size.keys(),
                memory.device())));
        List<Tile> tiles = bySize.values().stream().flatMap(List::stream).toList();
        indexes = Stream.of(
                        tiles.stream().flatMapToLong(Tile::queries).toArray(),
                        tiles.stream().flatMapToLong(Tile::keys).toArray(),
                        resultsOf(tiles))
                .map(tokens -> memory.call(PackedRows.OPS, "index", tokens, memory.device()))
                .toList();
    }

    @Override
    public Tensor attend(Scope scope, int layer, Heads heads) {
        return scope.call(
                PackedRows.OPS, "attend_tiles", heads.queries(), heads.keys(), heads.values(), indexes, masks);
    }

    private static Stream<Tile> tilesOf(Branch branch) {
        int length = branch.tokens().size();
        return IntStream.iterate(branch.shared(), start -> start < length, start -> start + LARGEST_SIDE)
                .mapToObj(start -> new Tile(branch.tokens(), start, Math.min(start + LARGEST_SIDE, length)));
    }

    /** Where each token lies among the queries of all tiles. */
    private static long[] resultsOf(List<Tile> tiles) {
        long[] results = new long
                [tiles.stream().mapToInt(tile -> tile.end() - tile.start()).sum()];
        long first = 0;
        for (Tile tile : tiles) {
            for (int place = tile.start(); place < tile.end(); place++) {
                results[tile.row().get(place)] = first + place - tile.start();
            }
            first += tile.size().queries();
        }
        return results;
    }
}
