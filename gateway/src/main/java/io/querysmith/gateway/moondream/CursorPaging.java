package io.querysmith.gateway.moondream;

import io.querysmith.gateway.http.Given;
import jakarta.ws.rs.DefaultValue;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Which page of a list is asked for. A cursor holds a number by which the list is sorted, so it outlives its item. */
public record CursorPaging(
        @RestQuery @DefaultValue("50") @Parameter(description = "From 1 to 100")
        String limit,

        @RestQuery @Parameter(description = "The next_cursor of the page before") @Nullable
        String cursor) {

    private static final Pattern CURSOR = Pattern.compile("c\\d{1,18}");

    /** What follows a page's items. */
    public record Rest(@Nullable String nextCursor, boolean hasMore) {}

    record Page<T>(List<T> items, Rest rest) {
        <R> List<R> map(Function<T, R> view) {
            return items.stream().map(view).toList();
        }
    }

    /** The items that come after a number, up to a count. */
    @FunctionalInterface
    interface Source<T> {
        List<T> after(long number, int most);
    }

    /** {@code start} is a number that comes before every item. */
    <T> Page<T> fetch(long start, Source<T> source, ToLongFunction<T> number) {
        int size = Given.number("limit", limit, 1, 100);
        boolean first = cursor == null || cursor.isEmpty();
        Field.BODY
                .of("cursor")
                .require(first || CURSOR.matcher(cursor).matches(), "be the next_cursor of an earlier page");
        List<T> items = source.after(cursor == null || first ? start : Long.parseLong(cursor.substring(1)), size + 1);
        return items.size() > size
                ? new Page<>(items.subList(0, size), new Rest("c" + number.applyAsLong(items.get(size - 1)), true))
                : new Page<>(items, new Rest(null, false));
    }
}
