package io.querysmith.gateway.moondream;

import io.querysmith.gateway.http.ApiException;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A place in a request, such as {@code groups[2].rewards}, and the checks that blame it. */
record Field(String path) {
    static final Field BODY = new Field("");

    Field of(String name) {
        return new Field(path.isEmpty() ? name : path + "." + name);
    }

    Field at(int index) {
        return new Field(path + "[" + index + "]");
    }

    /** {@code complaint} goes on from the field's name, as in "must be a number". */
    ApiException refusal(String complaint) {
        return ApiException.invalid(path, "'%s' %s.".formatted(path, complaint));
    }

    void require(boolean met, String requirement) {
        if (!met) {
            throw refusal("must " + requirement);
        }
    }

    <T> T given(@Nullable T value) {
        if (value == null) {
            throw refusal("is missing");
        }
        return value;
    }

    String text(@Nullable String value) {
        String text = given(value);
        require(!text.isBlank(), "not be empty");
        return text;
    }

    double finite(@Nullable Double value) {
        if (value == null || !Double.isFinite(value)) {
            throw refusal("is %s, but must be a finite number".formatted(value));
        }
        return value;
    }

    double within(double value, int least, int most) {
        require(value >= least && value <= most, "be from %d to %d".formatted(least, most));
        return value;
    }

    int count(int value, int most) {
        return (int) within(value, 1, most);
    }

    <T extends @Nullable Object, R> List<R> each(@Nullable List<T> given, BiFunction<T, Field, R> mapping) {
        List<T> values = given(given);
        return IntStream.range(0, values.size())
                .mapToObj(index -> mapping.apply(values.get(index), at(index)))
                .toList();
    }
}
