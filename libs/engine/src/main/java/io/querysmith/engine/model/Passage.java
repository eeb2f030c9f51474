package io.querysmith.engine.model;

import io.querysmith.engine.blocks.Position;
import io.querysmith.engine.vision.Picture;
import io.querysmith.engine.vision.Size;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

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
     * Where each picture's tokens begin. A stray pad token, which a model may have written, is read as a word.
     *
     * @throws IllegalArgumentException if a picture has no place
     */
    List<Integer> pictureStarts() {
        List<Integer> starts = new ArrayList<>();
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
            starts.add(place - run);
        }
        return starts;
    }

    /** The position of each token, and then that of the next. A picture moves the text on by its longer side. */
    List<Position> positions() {
        List<Position> positions = new ArrayList<>();
        Iterator<Picture> picture = pictures.iterator();
        long next = 0;
        for (int start : pictureStarts()) {
            while (positions.size() < start) {
                positions.add(Position.ofText(next++));
            }
            Size grid = picture.next().grid();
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
