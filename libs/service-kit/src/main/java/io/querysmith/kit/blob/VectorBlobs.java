package io.querysmith.kit.blob;

import io.querysmith.contracts.search.IndexRef;
import io.querysmith.contracts.search.PageVectors;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The vectors of one corpus by one encoder. They are stored a few pages at a time, so that computing them can resume,
 * and every replica and the trainer read the same.
 */
public final class VectorBlobs {
    public static final int PAGES_PER_PART = 32;

    private final BlobStore blobs;
    private final String folder;

    /** {@code index} must be hybrid. */
    public VectorBlobs(BlobStore blobs, IndexRef index) {
        this.blobs = blobs;
        this.folder = PageVectors.FOLDER + index.pages() + "/"
                + index.vectors().orElseThrow().name();
    }

    /** Parts count from 0. */
    public boolean has(int part) {
        return blobs.exists(key(part));
    }

    public void put(int part, List<PageVectors> pages) {
        blobs.put(key(part), Content.ofJsonLines(pages));
    }

    /** In the corpus's order, a part at a time, as far as they have been stored. */
    public Stream<PageVectors> read() {
        return IntStream.iterate(0, this::has, part -> part + 1)
                .boxed()
                .flatMap(part -> blobs.readJsonLines(key(part), PageVectors.class).stream());
    }

    private String key(int part) {
        return folder + "/" + part + ".jsonl";
    }
}
