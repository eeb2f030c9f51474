package io.querysmith.contracts.data;

/** A page that answers a question, under the field names of question files. */
public record Evidence(String document, int page) {
    public PageRef ref() {
        return new PageRef(document, page);
    }
}
