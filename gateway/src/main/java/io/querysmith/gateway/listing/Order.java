package io.querysmith.gateway.listing;

import io.quarkus.panache.common.Sort;

/** Which end of a list comes first. */
public enum Order {
    NEWEST_FIRST(Sort.Direction.Descending, "<"),
    OLDEST_FIRST(Sort.Direction.Ascending, ">");

    private final Sort.Direction direction;
    private final String later;

    Order(Sort.Direction direction, String later) {
        this.direction = direction;
        this.later = later;
    }

    Sort sort() {
        return Sort.by("position", direction);
    }

    /** Keeps the rows that are listed after the given one. */
    Criteria after(ListedRow row, Criteria criteria) {
        return criteria.and("position " + later + " :position", "position", row.position());
    }
}
