package io.querysmith.contracts.search;

import io.querysmith.contracts.data.PageRef;
import java.util.List;

/** The vectors of a page's chunks, in order. A blank page has none. */
public record PageVectors(PageRef page, List<Embedding> chunks) {
    /** The blob store keeps a corpus's vectors here, under the key of its pages. */
    public static final String FOLDER = "vectors/";
}
