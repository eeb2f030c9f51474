package io.querysmith.search.dense;

import static java.util.Objects.requireNonNull;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.search.index.ScoredPage;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FloatVectorValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.KnnFloatVectorQuery;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.IOUtils;
import org.apache.lucene.util.VectorUtil;

/** The vectors of a corpus's chunks, in Lucene. A page is as close as its closest chunk. Safe to use from many threads. */
public final class VectorIndex implements Closeable {
    /** How many chunks a walk of the graph keeps, at least. */
    private static final int BEAM = 600;

    private static final int BEAM_PER_HIT = 4;

    private final Directory directory;
    private final DirectoryReader reader;
    private final LeafReader leaf;
    private final int exactUpTo;
    private final int[] pageOfChunk;

    /** A page's chunks begin here, and end where the next page's do. */
    private final int[] firstChunk;

    /** Takes over a directory that {@link VectorIndexWriter} has filled. Up to so many chunks, a search reads them all. */
    public VectorIndex(Directory directory, int exactUpTo) throws IOException {
        this.directory = directory;
        this.exactUpTo = exactUpTo;
        reader = DirectoryReader.open(directory);
        leaf = reader.leaves().getFirst().reader();
        pageOfChunk = new int[leaf.maxDoc()];
        firstChunk = new int
                [Integer.parseInt(requireNonNull(
                                reader.getIndexCommit().getUserData().get(VectorIndexWriter.PAGE_COUNT)))
                        + 1];
        NumericDocValues pages = leaf.getNumericDocValues(VectorIndexWriter.PAGE);
        while (pages.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
            pageOfChunk[pages.docID()] = (int) pages.longValue();
            firstChunk[pageOfChunk[pages.docID()] + 1]++;
        }
        Arrays.parallelPrefix(firstChunk, Integer::sum);
    }

    boolean isExact() {
        return pageOfChunk.length <= exactUpTo;
    }

    /** By page. It is NaN for one that is blank, or that an approximate search has neither met nor been told of. */
    double[] cosines(float[] direction, List<ScoredPage> also, int depth) throws IOException {
        FloatVectorValues vectors = leaf.getFloatVectorValues(VectorIndexWriter.VECTOR);
        if (direction.length != vectors.dimension()) {
            throw new InvalidInputException(
                    "The question's vector has %d dimensions, and the pages' have %d. Encode both with one model, or with a checkpoint of it."
                            .formatted(direction.length, vectors.dimension()));
        }
        double[] cosines = new double[firstChunk.length - 1];
        Arrays.fill(cosines, Double.NaN);
        int[] pages = isExact()
                ? IntStream.range(0, cosines.length).toArray()
                : IntStream.concat(nearPages(direction, depth), also.stream().mapToInt(ScoredPage::doc))
                        .distinct()
                        .toArray();
        for (int page : pages) {
            for (int chunk = firstChunk[page]; chunk < firstChunk[page + 1]; chunk++) {
                double cosine = VectorUtil.dotProduct(direction, vectors.vectorValue(chunk));
                cosines[page] = chunk == firstChunk[page] ? cosine : Math.max(cosines[page], cosine);
            }
        }
        return cosines;
    }

    /** Long pages may fill the beam with their chunks, so it widens until it has met enough pages. */
    private IntStream nearPages(float[] direction, int depth) throws IOException {
        var searcher = new IndexSearcher(reader);
        for (long beam = Math.max(BEAM, (long) BEAM_PER_HIT * depth); ; beam *= 2) {
            int chunks = (int) Math.min(beam, pageOfChunk.length);
            int[] pages = Stream.of(searcher.search(
                                    new KnnFloatVectorQuery(VectorIndexWriter.VECTOR, direction, chunks), chunks)
                            .scoreDocs)
                    .mapToInt(hit -> pageOfChunk[hit.doc])
                    .distinct()
                    .toArray();
            if (pages.length >= depth || chunks == pageOfChunk.length) {
                return IntStream.of(pages);
            }
        }
    }

    @Override
    public void close() throws IOException {
        IOUtils.close(reader, directory);
    }
}
