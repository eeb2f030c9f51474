package io.querysmith.gateway.listing;

import io.quarkus.hibernate.orm.panache.PanacheQuery;
import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import io.querysmith.contracts.api.Listing;
import io.querysmith.contracts.api.Resource;
import io.querysmith.gateway.http.ApiException;
import jakarta.persistence.LockModeType;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** A table whose rows are fetched by id and listed newest first. */
public interface ListedRows<T extends ListedRow> extends PanacheRepositoryBase<T, String> {

    /** What messages call a row. */
    String noun();

    default T require(String id) {
        return require(id, LockModeType.NONE);
    }

    default T require(String id, LockModeType lock) {
        // PostgreSQL refuses to compare text that holds a NUL.
        Optional<T> row = id.indexOf('\0') < 0 ? findByIdOptional(id, lock) : Optional.empty();
        return row.orElseThrow(() -> ApiException.notFound("There is no " + noun() + " '" + id + "'."));
    }

    default <R extends Resource> Listing<R> page(Paging paging, Function<T, R> view) {
        return page(Criteria.NONE, paging.slice(), view);
    }

    default <R extends Resource> Listing<R> page(Criteria criteria, Slice slice, Function<T, R> view) {
        int size = slice.size();
        Criteria rest = slice.after() == null ? criteria : slice.order().after(require(slice.after()), criteria);
        List<T> rows = matching(rest, slice.order()).range(0, size).list();
        return Listing.of(rows.stream().limit(size).map(view).toList(), rows.size() > size);
    }

    default List<T> newestRows(int skipped, int most) {
        return matching(Criteria.NONE, Order.NEWEST_FIRST)
                .range(skipped, skipped + most - 1)
                .list();
    }

    default PanacheQuery<T> matching(Criteria criteria, Order order) {
        return find("where " + criteria.condition(), order.sort(), criteria.parameters());
    }
}
