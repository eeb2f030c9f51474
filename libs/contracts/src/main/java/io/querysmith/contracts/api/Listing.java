package io.querysmith.contracts.api;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One page of a list, newest first. Pass {@code last_id} as {@code after} for the next. */
public record Listing<T extends Resource>(
        String object,
        List<T> data,
        @Nullable String firstId,
        @Nullable String lastId,
        boolean hasMore) {

    public static <T extends Resource> Listing<T> of(List<T> data, boolean hasMore) {
        return data.isEmpty()
                ? new Listing<>("list", data, null, null, hasMore)
                : new Listing<>(
                        "list", data, data.getFirst().id(), data.getLast().id(), hasMore);
    }
}
