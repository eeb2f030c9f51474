package io.querysmith.gateway.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A request's settings, each of which is checked under the vendor's name for it as it is read. A number may
 * come as a string, and a word in any case.
 */
public final class Settings {
    private static final String AUTO = "auto";

    private final String path;
    private final JsonNode given;
    private final Set<String> read = new HashSet<>();

    /** {@code path} is the field that holds them, and empty if the body itself does. */
    public Settings(String path, @Nullable JsonNode given) {
        this.path = path;
        this.given = given == null || given.isNull() ? JsonNodeFactory.instance.objectNode() : given;
        if (!this.given.isObject()) {
            throw ApiException.invalid(
                    path, path.isEmpty() ? "The body must be an object." : "'%s' must be an object.".formatted(path));
        }
    }

    public JsonNode asSent() {
        return given;
    }

    public boolean has(String key) {
        return value(key).isPresent();
    }

    public Optional<Integer> whole(String key, int least, int most) {
        return number(
                        key,
                        "a whole number from %d to %d".formatted(least, most),
                        number -> number == Math.rint(number) && number >= least && number <= most)
                .map(Double::intValue);
    }

    public Optional<Double> between(String key, double least, double most) {
        return number(
                key,
                "a number from %s to %s".formatted(plain(least), plain(most)),
                number -> number >= least && number <= most);
    }

    public Optional<Double> positive(String key, double most) {
        return number(key, "a number above 0 and at most " + plain(most), number -> number > 0 && number <= most);
    }

    public Optional<String> text(String key) {
        return raw(key).map(value -> {
            if (!value.isTextual()) {
                throw mustBe(key, "a text");
            }
            return value.asText();
        });
    }

    /** For a value that is checked elsewhere. */
    public Optional<JsonNode> raw(String key) {
        read.add(key);
        return Optional.ofNullable(given.get(key)).filter(value -> !value.isNull());
    }

    /** Refuses the options that we lack, unless their values ask for nothing. */
    public void refuseAny(List<String> lacking) {
        for (String key : lacking) {
            if (value(key)
                    .filter(value -> !value.equals(BooleanNode.FALSE) && !(value.isContainerNode() && value.isEmpty()))
                    .isPresent()) {
                throw ApiException.unsupported(nameOf(key));
            }
        }
    }

    public Optional<Boolean> flag(String key) {
        return choice(key, Map.of("true", true, "false", false));
    }

    public <T> Optional<T> choice(String key, Map<String, T> choices) {
        return value(key).map(value -> {
            T chosen = choices.get(value.asText().toLowerCase(Locale.ROOT));
            if (chosen == null) {
                throw mustBe(key, "one of " + String.join(", ", new TreeSet<>(choices.keySet())));
            }
            return chosen;
        });
    }

    /** A list, or a text with commas. */
    public List<String> words(String key) {
        return value(key).stream()
                .flatMap(value -> value.isArray() ? value.valueStream() : Stream.of(value))
                .flatMap(value -> Stream.of(value.asText().split(",", -1)))
                .map(word -> {
                    if (word.isBlank()) {
                        throw mustBe(key, "a list without empty items");
                    }
                    return word.strip();
                })
                .toList();
    }

    public ApiException mustBe(String key, String wanted) {
        return refusal(key, "is %s, but must be %s".formatted(given.get(key), wanted));
    }

    public ApiException refusal(String key, String reason) {
        return ApiException.invalid(nameOf(key), "'%s' %s.".formatted(nameOf(key), reason));
    }

    /** One for each key that nobody has asked for. The vendors pass over those, but one may be a typing error. */
    public List<String> warnings() {
        return given.propertyStream()
                .map(Map.Entry::getKey)
                .filter(key -> !read.contains(key))
                .map(key -> "'%s' is not a known setting, and has no effect.".formatted(nameOf(key)))
                .toList();
    }

    /** Not-a-number, which is in no range, if the text is not a number. */
    public static double numberIn(String text) {
        try {
            return new BigDecimal(text.strip()).doubleValue();
        } catch (NumberFormatException _) {
            return Double.NaN;
        }
    }

    private Optional<Double> number(String key, String wanted, DoublePredicate fits) {
        return value(key).map(value -> {
            double number = numberIn(value.asText());
            if (!fits.test(number)) {
                throw mustBe(key, wanted);
            }
            return number;
        });
    }

    /** Absent if the choice is left to us. */
    private Optional<JsonNode> value(String key) {
        return raw(key).filter(value -> !value.asText().equalsIgnoreCase(AUTO));
    }

    private String nameOf(String key) {
        return path.isEmpty() ? key : path + "." + key;
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}
