package io.querysmith.gateway.http;

import io.querysmith.contracts.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** Checks the parts of a request that Jackson does not see. */
public final class Given {
    private static final int MAX_NAME_LENGTH = 255;

    private Given() {}

    public static <T> T body(@Nullable T body) {
        return part("a JSON body", body);
    }

    public static <T> T part(String description, @Nullable T part) {
        if (part == null) {
            throw new InvalidInputException("The request needs " + description + ".");
        }
        return part;
    }

    public static String name(String field, String name) {
        if (name.isBlank() || name.length() > MAX_NAME_LENGTH || name.chars().anyMatch(Character::isISOControl)) {
            throw new InvalidInputException(
                    "'%s' must have 1 to %d characters, and no control characters.".formatted(field, MAX_NAME_LENGTH));
        }
        return name;
    }

    public static int number(String field, String text, int least, int most) {
        if (text.matches("\\d{1,9}")) {
            int number = Integer.parseInt(text);
            if (number >= least && number <= most) {
                return number;
            }
        }
        throw new InvalidInputException(
                "'%s' is '%s', but must be a whole number from %d to %d.".formatted(field, text, least, most));
    }
}
