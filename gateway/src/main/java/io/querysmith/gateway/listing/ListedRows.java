package io.querysmith.gateway.listing;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import io.quarkus.panache.common.Sort;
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
        int size = paging.size();
        long before = paging.after() == null
                ? Long.MAX_VALUE
                : require(paging.after()).position();
        List<T> rows = find("position < ?1", Sort.descending("position"), before)
                .range(0, size)
                .list();
        return Listing.of(rows.stream().limit(size).map(view).toList(), rows.size() > size);
    }
}
