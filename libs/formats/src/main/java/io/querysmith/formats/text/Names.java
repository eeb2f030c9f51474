package io.querysmith.formats.text;

import static java.util.stream.Collectors.joining;

import java.util.Collection;

/** Lists things in a message, which has to stay short however many they are. */
public final class Names {
    private static final int MOST = 20;

    private Names() {}

    public static String some(Collection<?> things) {
        String first = things.stream().limit(MOST).map(Object::toString).collect(joining(", "));
        return things.size() > MOST ? "%s and %d more".formatted(first, things.size() - MOST) : first;
    }
}
