package io.querysmith.contracts.search;

import io.querysmith.contracts.data.PageRef;

/**
 * A page that a search found.
 *
 * @param pageNumber from 1
 * @param totalPages of its file
 * @param score comparable only within one search
 */
public record Hit(String file, int pageNumber, int totalPages, double score) {
    public PageRef ref() {
        return new PageRef(file, pageNumber);
    }
}
