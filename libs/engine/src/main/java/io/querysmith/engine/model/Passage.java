package io.querysmith.engine.model;

import io.querysmith.engine.blocks.Position;
import io.querysmith.engine.vision.Picture;
import io.querysmith.engine.vision.Size;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Tokens that a model reads as one, with the pictures that runs of pad tokens among them stand for, in order. */
public record Passage(List<Integer> tokens, List<Picture> pictures) {
    public Passage {
        tokens = List.copyOf(tokens);
        pictures = List.copyOf(pictures);
    }

    public static Passage ofText(List<Integer> tokens) {
        return new Passage(tokens, List.of());
    }

    /**
     * The pictures, by where their tokens begin. A stray pad token, which a model may have written, is read as a word.
     *
     * @throws IllegalArgumentException if a picture has no place
     */
    SortedMap<Integer, Picture> picturesByStart() {
        SortedMap<Integer, Picture> starts = new TreeMap<>();
        int place = 0;
        for (Picture picture : pictures) {
            int run = 0;
            while (run < picture.tokens() && place < tokens.size()) {
                run = tokens.get(place++) == picture.padToken() ? run + 1 : 0;
            }
            if (run < picture.tokens()) {
                throw new IllegalArgumentException("The tokens have no run of %d pad tokens for the image %s"
                        .formatted(picture.tokens(), picture.name()));
            }
            starts.put(place - run, picture);
        }
        return starts;
    }

    /** Whether a cut before a place leaves every picture whole. */
    public IntPredicate betweenPictures() {
        SortedMap<Integer, Picture> byStart = picturesByStart();
        return place -> {
            Map.Entry<Integer, Picture> last = byStart.headMap(place).lastEntry();
            return last == null || last.getKey() + last.getValue().tokens() <= place;
        };
    }

    /** The parts from each of the bounds to the next, which lie {@link #betweenPictures}. */
    public List<Passage> split(List<Integer> bounds) {
        SortedMap<Integer, Picture> byStart = picturesByStart();
        return IntStream.range(1, bounds.size())
                .mapToObj(end -> new Passage(
                        tokens.subList(bounds.get(end - 1), bounds.get(end)),
                        List.copyOf(byStart.subMap(bounds.get(end - 1), bounds.get(end))
                                .values())))
                .toList();
    }

    /** The position of each token, and then that of the next. A picture moves the text on by its longer side. */
    List<Position> positions() {
        List<Position> positions = new ArrayList<>();
        long next = 0;
        for (Map.Entry<Integer, Picture> picture : picturesByStart().entrySet()) {
            while (positions.size() < picture.getKey()) {
                positions.add(Position.ofText(next++));
            }
            Size grid = picture.getValue().grid();
            for (int cell = 0; cell < grid.area(); cell++) {
                positions.add(new Position(next, next + cell / grid.width(), next + cell % grid.width()));
            }
            next += Math.max(grid.width(), grid.height());
        }
        while (positions.size() <= tokens.size()) {
            positions.add(Position.ofText(next++));
        }
        return positions;
    }

    /** The position of a word that follows it. */
    public long nextPosition() {
        return positions().getLast().time();
    }
}
