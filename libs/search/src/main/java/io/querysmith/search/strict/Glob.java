package io.querysmith.search.strict;

import static java.util.stream.Collectors.joining;

import java.util.function.Predicate;
import java.util.regex.Pattern;

/** A pattern in which {@code *} is any run of characters, and {@code ?} exactly one. */
record Glob(String pattern) {

    /** What every match starts with. */
    String prefix() {
        return pattern.split("[*?]", 2)[0];
    }

    /** Each piece between two stars takes its first fit and never gives it back, so no pattern can backtrack long. */
    Predicate<String> matcher() {
        String[] pieces = pattern.split("\\*+", -1);
        StringBuilder regex = new StringBuilder(regex(pieces[0]));
        for (int i = 1; i < pieces.length; i++) {
            regex.append(i < pieces.length - 1 ? "(?>.*?" + regex(pieces[i]) + ")" : ".*" + regex(pieces[i]));
        }
        return Pattern.compile(regex.toString(), Pattern.DOTALL).asMatchPredicate();
    }

    private static String regex(String piece) {
        return piece.codePoints()
                .mapToObj(c -> c == '?' ? "." : "\\x{" + Integer.toHexString(c) + "}")
                .collect(joining());
    }
}
