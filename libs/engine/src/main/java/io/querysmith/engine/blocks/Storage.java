package io.querysmith.engine.blocks;

import java.util.Set;

/**
 * How a model's weights are held.
 *
 * @param fourBit whether the language model's layers are quantised
 * @param trained the components that are copied in fp32, so that they can be changed
 */
public record Storage(boolean fourBit, Set<Component> trained) {
    public static final Storage FROZEN = new Storage(false, Set.of());
    public static final Storage FOUR_BIT = new Storage(true, Set.of());

    public Storage {
        trained = Set.copyOf(trained);
        if (fourBit && !trained.isEmpty()) {
            throw new IllegalArgumentException("Weights in 4 bits cannot be trained themselves");
        }
    }

    public static Storage trainable(Set<Component> components) {
        return new Storage(false, components);
    }
}
