package io.querysmith.engine.model;

import io.querysmith.engine.blocks.PackedRows;
import io.querysmith.engine.blocks.Position;
import io.querysmith.engine.vision.Picture;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What one pass of a model reads: the tokens of several passages, end to end.
 *
 * @param pictureTokens the indexes of those tokens that the pictures fill, in order
 */
public record Input(
        List<Integer> tokens, List<Position> positions, List<Picture> pictures, List<Integer> pictureTokens) {

    public static Input of(List<Passage> passages) {
        var all = new Input(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        for (Passage passage : passages) {
            Iterator<Picture> picture = passage.pictures().iterator();
            for (int start : passage.pictureStarts()) {
                int first = all.tokens.size() + start;
                IntStream.range(first, first + picture.next().tokens()).forEach(all.pictureTokens::add);
            }
            all.tokens.addAll(passage.tokens());
            all.positions.addAll(passage.positions().subList(0, passage.tokens().size()));
            all.pictures.addAll(passage.pictures());
        }
        return all;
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
