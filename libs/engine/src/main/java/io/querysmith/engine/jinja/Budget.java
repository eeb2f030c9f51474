package io.querysmith.engine.jinja;

import com.hubspot.jinjava.objects.Namespace;
import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** What one rendering may spend. Sizes are in characters. */
final class Budget {
    static final int MAX_VALUE = 4_000_000;

    private static final long MAX_MADE = 32_000_000;
    private static final long MAX_STEPS = 1_000_000;
    private static final long MAX_COMPARISONS = 1_000_000_000;
    private static final int ITEM = 16;

    private final Duration time;
    private final long start = System.nanoTime();
    private long steps;
    private long made;

    Budget(Duration time) {
        this.time = time;
    }

    void step() {
        if (++steps > MAX_STEPS) {
            throw new JinjaException("it takes more than %d steps".formatted(MAX_STEPS));
        }
        if (System.nanoTime() - start > time.toNanos()) {
            throw new JinjaException("it takes longer than %d seconds".formatted(time.toSeconds()));
        }
    }

    /** Charges for a new value. A part counts as often as it occurs, as it would when printed. */
    <T> T made(T value) {
        made += sizeOf(value);
        if (made > MAX_MADE) {
            throw new JinjaException("it makes more than %d characters in all".formatted(MAX_MADE));
        }
        return value;
    }

    /** To be asked before making anything that can be far larger than what it is made from. */
    static void allow(long size) {
        if (size > MAX_VALUE) {
            throw new JinjaException("it makes a value of more than %d characters".formatted(MAX_VALUE));
        }
    }

    static void allowItems(long count) {
        allow(Math.min(count, MAX_VALUE) * ITEM);
    }

    /** A search cannot be stopped once begun, and at worst compares everything with everything. */
    static void allowSearch(String text, String sought) {
        if ((long) text.length() * sought.length() > MAX_COMPARISONS) {
            throw new JinjaException("it searches a long text for another long text");
        }
    }

    private static long sizeOf(Object value) {
        long size = switch (value) {
            case String text -> text.length();
            case BigInteger number -> number.bitLength();
            case List<?> items -> sizeOfAll(items);
            case Namespace _ -> 0;
            case Map<?, ?> map -> sizeOfAll(map.keySet()) + sizeOfAll(map.values());
            default -> 0;
        };
        allow(size);
        return size;
    }

    private static long sizeOfAll(Iterable<?> items) {
        long size = 0;
        for (Object item : items) {
            size += ITEM + sizeOf(Values.orUndefined(item));
            allow(size);
        }
        return size;
    }
}
