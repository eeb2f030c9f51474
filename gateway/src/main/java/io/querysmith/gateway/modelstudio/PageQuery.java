package io.querysmith.gateway.modelstudio;

import io.quarkus.hibernate.orm.panache.PanacheQuery;
import io.querysmith.gateway.http.Given;
import jakarta.ws.rs.DefaultValue;
import java.util.List;
import java.util.function.Function;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Which page of a list is asked for; a {@code @BeanParam}. */
public record PageQuery(
        @RestQuery("page_no") @DefaultValue("1") String pageNo,
        @RestQuery("page_size") @Nullable String pageSize) {

    private static final int LAST_PAGE = 1_000_000;

    /** What a list is called, and the size of its pages. */
    public record Kind(String name, int usualSize, int largestSize) {}

    /** {@code rows} must be sorted. */
    public <R, T> Page<T> of(Kind kind, PanacheQuery<R> rows, Function<R, T> view) {
        List<R> found = rows.page(number() - 1, size(kind)).list();
        return page(kind, rows.count(), found.stream().map(view).toList());
    }

    public <T> Page<T> of(Kind kind, List<T> all) {
        int size = size(kind);
        return page(
                kind,
                all.size(),
                all.stream().skip((number() - 1L) * size).limit(size).toList());
    }

    private <T> Page<T> page(Kind kind, long total, List<T> items) {
        return new Page<>(number(), size(kind), total, kind.name(), items);
    }

    private int number() {
        return Given.number("page_no", pageNo, 1, LAST_PAGE);
    }

    private int size(Kind kind) {
        return pageSize == null ? kind.usualSize() : Given.number("page_size", pageSize, 1, kind.largestSize());
    }
}
