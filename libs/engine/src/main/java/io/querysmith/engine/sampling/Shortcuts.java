package io.querysmith.engine.sampling;

import io.querysmith.engine.blocks.PackedWeights;
import java.util.OptionalInt;

/**
 * What a {@link Sampler} may spend memory on to be quicker.
 *
 * @param packing whether the model keeps a second copy of its matrices, where {@link PackedWeights} exist for it
 * @param foldAfter after so many passes in a row with one adapter alone, that is folded into a third copy. This needs
 *     packing, and rounds the adapter to the precision of the weights
 */
public record Shortcuts(boolean packing, PromptCache prompts, OptionalInt foldAfter) {
    public Shortcuts withoutPacking() {
        return new Shortcuts(false, prompts, foldAfter);
    }

    public static Shortcuts none() {
        return new Shortcuts(false, new PromptCache(0), OptionalInt.empty());
    }
}
