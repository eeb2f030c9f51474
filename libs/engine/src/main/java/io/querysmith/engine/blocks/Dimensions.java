package io.querysmith.engine.blocks;

import io.querysmith.engine.ModelException;
import java.util.stream.IntStream;

/**
 * The sizes of a stack of layers.
 *
 * @param keyHeads fewer than the heads if several of those share their keys and values
 */
public record Dimensions(int layers, int width, int heads, int keyHeads, int headSize, int feedForwardWidth) {
    public Dimensions {
        if (IntStream.of(layers, width, heads, keyHeads, headSize, feedForwardWidth)
                        .anyMatch(size -> size < 1)
                || heads % keyHeads != 0) {
            throw new ModelException(("A model with %d layers of width %d, %d heads and %d key heads is not supported."
                            + " Use the config.json that came with the weights.")
                    .formatted(layers, width, heads, keyHeads));
        }
    }

    /** Heads that divide the width among them, each with its own keys. */
    public static Dimensions ofEvenHeads(int layers, int width, int heads, int feedForwardWidth) {
        int headSize = heads > 0 && width % heads == 0 ? width / heads : 0;
        return new Dimensions(layers, width, heads, heads, headSize, feedForwardWidth);
    }

    public long queryWidth() {
        return (long) heads * headSize;
    }

    public long keyWidth() {
        return (long) keyHeads * headSize;
    }

    /** How many numbers one token's keys and values are, in all layers. */
    public long cachedPerToken() {
        return 2L * layers * keyWidth();
    }
}
