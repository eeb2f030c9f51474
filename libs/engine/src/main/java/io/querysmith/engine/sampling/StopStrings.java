package io.querysmith.engine.sampling;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Passes a text on up to its first stop string, holding back what may be the beginning of one. */
final class StopStrings {
    private final List<String> stops;
    private String held = "";
    private boolean found;

    StopStrings(List<String> stops) {
        this.stops = stops;
    }

    /** Returns what is certain to come before any stop string. */
    String accept(String text, boolean last) {
        String open = held + text;
        OptionalInt stop = stops.stream()
                .mapToInt(open::indexOf)
                .filter(place -> place >= 0)
                .min();
        found = stop.isPresent();
        int certain = stop.orElseGet(() -> last ? open.length() : firstPossibleStart(open));
        held = open.substring(certain);
        return open.substring(0, certain);
    }

    boolean found() {
        return found;
    }

    private int firstPossibleStart(String text) {
        return IntStream.range(0, text.length())
                .filter(place ->
                        stops.stream().anyMatch(stop -> stop.regionMatches(0, text, place, text.length() - place)))
                .findFirst()
                .orElse(text.length());
    }
}
