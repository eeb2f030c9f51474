package io.querysmith.gateway.console;

import io.querysmith.gateway.http.Given;
import java.util.List;
import java.util.function.Function;

/**
 * One page of a long list.
 *
 * @param number counts from 1
 */
public record Window<T>(List<T> items, int number, boolean hasMore) {
    private static final int SIZE = 25;

    /** Gives {@code most} items after the first {@code skipped}. */
    @FunctionalInterface
    public interface Source<T> {
        List<T> read(int skipped, int most);
    }

    public static <T> Window<T> of(List<T> all, String page) {
        return reading((skipped, most) -> all.stream().skip(skipped).limit(most).toList(), page);
    }

    public static <T> Window<T> reading(Source<T> source, String page) {
        int number = Given.number("page", page, 1, Integer.MAX_VALUE / SIZE - 1);
        List<T> items = source.read((number - 1) * SIZE, SIZE + 1);
        return new Window<>(items.stream().limit(SIZE).toList(), number, items.size() > SIZE);
    }

    public <R> Window<R> map(Function<T, R> view) {
        return new Window<>(items.stream().map(view).toList(), number, hasMore);
    }

    public int previous() {
        return number - 1;
    }

    public int next() {
        return number + 1;
    }
}
