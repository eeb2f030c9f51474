package io.querysmith.contracts.skill;

import java.util.List;

/** Where things are in an image. */
public record Places(List<Spot> points, List<Region> boxes) {
    public static final Places NONE = new Places(List.of(), List.of());
}
