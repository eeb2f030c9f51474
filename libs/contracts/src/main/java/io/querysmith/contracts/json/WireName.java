package io.querysmith.contracts.json;

import java.util.Locale;

/** Names an enum's constant in a message as {@link Json} writes it. */
public interface WireName {
    String name();

    default String wireName() {
        return name().toLowerCase(Locale.ROOT);
    }
}
