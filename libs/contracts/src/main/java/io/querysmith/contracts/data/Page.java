package io.querysmith.contracts.data;

/** One page of a document: the unit that is searched. */
public record Page(String file, int pageNumber, int totalPages, String text) {
    public PageRef ref() {
        return new PageRef(file, pageNumber);
    }
}
