package io.querysmith.contracts.run;

import static java.util.Objects.requireNonNullElse;

import io.querysmith.contracts.InvalidInputException;
import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a length of time as people write it. */
final class Durations {
    private static final Pattern PARTS = Pattern.compile("(?:(\\d{1,5})h)?(?:(\\d{1,6})m)?(?:(\\d{1,7})s)?");

    private Durations() {}

    static Duration parse(String name, String text) {
        Matcher parts = PARTS.matcher(text.strip().toLowerCase(Locale.ROOT));
        Duration length = parts.matches()
                ? Duration.ofHours(number(parts, 1))
                        .plusMinutes(number(parts, 2))
                        .plusSeconds(number(parts, 3))
                : Duration.ZERO;
        if (length.isZero()) {
            throw new InvalidInputException(
                    "'%s' is '%s', but must be a time such as 90s, 20m or 1h30m".formatted(name, text));
        }
        return length;
    }

    private static long number(Matcher parts, int group) {
        return Long.parseLong(requireNonNullElse(parts.group(group), "0"));
    }
}
