package io.querysmith.engine.jinja;

import com.hubspot.jinjava.objects.Namespace;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The operators that Python defines otherwise than Jinjava does. */
final class Operators {
    private Operators() {}

    static boolean equal(Object left, Object right) {
        return switch (left) {
            case Number number when right instanceof Number other -> number.doubleValue() == other.doubleValue();
            case List<?> list
            when right instanceof List<?> other ->
                list.size() == other.size()
                        && LongStream.range(0, list.size()).allMatch(index -> equalAt(index, list, other));
            case Namespace _ -> throw JinjaException.unsupported("comparing namespaces");
            case Map<?, ?> map
            when right instanceof Map<?, ?> other ->
                map.keySet().equals(other.keySet()) && map.keySet().stream().allMatch(key -> equalAt(key, map, other));
            default -> left.equals(right);
        };
    }

    private static boolean equalAt(Object key, Object left, Object right) {
        return equal(Values.item(left, key), Values.item(right, key));
    }

    static boolean isIn(Object item, Object whole) {
        return whole instanceof String text
                ? Text.find(text, Values.text(item)) >= 0
                : Values.items(whole).stream().anyMatch(each -> equal(each, item));
    }

    static Object add(Object left, Object right) {
        return switch (left) {
            case String text -> text + Values.text(right);
            case List<?> list
            when right instanceof List<?> more ->
                Stream.concat(list.stream(), more.stream()).toList();
            case Long number when right instanceof Long other -> Math.addExact(number, other);
            default -> real(left) + real(right);
        };
    }

    static Object multiply(Object left, Object right) {
        if (left instanceof String text) {
            int times = Math.clamp(Values.whole(right), 0, Integer.MAX_VALUE);
            Budget.allow((long) text.length() * times);
            return text.repeat(times);
        }
        return left instanceof Long number && right instanceof Long other
                ? (Object) Math.multiplyExact(number, other)
                : (Object) (real(left) * real(right));
    }

    static Object modulo(Object left, Object right) {
        return Math.floorMod(Values.whole(left), Values.whole(right));
    }

    private static double real(Object value) {
        if (value instanceof Number number) {
            return number.doubleValue();
        }
        throw Values.misuse(value, "a number");
    }

    /** A bound or the step may be none. */
    static Object slice(Object whole, Object start, Object stop, Object step) {
        if (whole instanceof String text) {
            int[] characters = text.codePoints().toArray();
            int[] kept = places(characters.length, start, stop, step)
                    .map(place -> characters[place])
                    .toArray();
            return new String(kept, 0, kept.length);
        }
        List<?> items = Values.items(whole);
        return places(items.size(), start, stop, step).mapToObj(items::get).toList();
    }

    private static IntStream places(int size, Object start, Object stop, Object step) {
        int stride = step == Values.Absent.NONE ? 1 : Math.clamp(Values.whole(step), -size - 1, size + 1);
        if (stride == 0) {
            throw new JinjaException("a slice's step cannot be zero");
        }
        int lowest = stride > 0 ? 0 : -1;
        int highest = size + lowest;
        int first = place(start, size, lowest, stride > 0 ? lowest : highest);
        int end = place(stop, size, lowest, stride > 0 ? highest : lowest);
        return IntStream.iterate(first, place -> stride > 0 ? place < end : place > end, place -> place + stride);
    }

    private static int place(Object bound, int size, int lowest, int otherwise) {
        if (bound == Values.Absent.NONE) {
            return otherwise;
        }
        long index = Values.whole(bound);
        return Math.clamp(index < 0 ? index + size : index, lowest, size + lowest);
    }
}
