package io.querysmith.engine.model;

import io.querysmith.engine.blocks.PackedRows;
import io.querysmith.engine.blocks.Position;
import io.querysmith.engine.vision.Picture;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * What one pass of a model reads: the tokens of several passages, end to end.
 *
 * @param pictureTokens the indexes of those tokens that the pictures fill, in order
 */
public record Input(
        List<Integer> tokens, List<Position> positions, List<Picture> pictures, List<Integer> pictureTokens) {

    public static Input of(List<Passage> passages) {
        return of(passages, _ -> 0);
    }

    /** Without the first tokens of each passage, which must not end within a picture. */
    public static Input of(List<Passage> passages, IntUnaryOperator skippedOfRow) {
        var all = new Input(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        for (int row = 0; row < passages.size(); row++) {
            all.add(passages.get(row), skippedOfRow.applyAsInt(row));
        }
        return all;
    }

    private void add(Passage passage, int skipped) {
        passage.picturesByStart().tailMap(skipped).forEach((start, picture) -> {
            int first = tokens.size() + start - skipped;
            IntStream.range(first, first + picture.tokens()).forEach(pictureTokens::add);
            pictures.add(picture);
        });
        int length = passage.tokens().size();
        tokens.addAll(passage.tokens().subList(skipped, length));
        positions.addAll(passage.positions().subList(skipped, length));
    }

    /** Attention under which each token sees its own passage up to itself. */
    public static PackedRows rowsOf(List<Passage> passages) {
        return PackedRows.causal(
                passages.stream().mapToLong(passage -> passage.tokens().size()));
    }

    long[] tokenIds() {
        return tokens.stream().mapToLong(Integer::longValue).toArray();
    }

    long[] pictureIndexes() {
        return pictureTokens.stream().mapToLong(Integer::longValue).toArray();
    }
}
