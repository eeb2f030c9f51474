package io.querysmith.search.dense;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.search.Embedding;
import io.querysmith.contracts.search.PageVectors;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.KnnVectorsFormat;
import org.apache.lucene.codecs.KnnVectorsReader;
import org.apache.lucene.codecs.KnnVectorsWriter;
import org.apache.lucene.codecs.lucene104.Lucene104Codec;
import org.apache.lucene.codecs.lucene99.Lucene99HnswVectorsFormat;
import org.apache.lucene.document.KnnFloatVectorField;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.apache.lucene.store.Directory;

/** Writes the Lucene index that {@link VectorIndex} reads: a document for each chunk, and a graph of near ones. */
public final class VectorIndexWriter {
    static final String VECTOR = "vector";
    static final String PAGE = "page";
    static final String PAGE_COUNT = "pages";

    private static final int MOST_DIMENSIONS = 4096;
    private static final int NEIGHBOURS = 24;
    private static final int BUILDING_BEAM = 100;

    /** Segments that are merged have their graph built again. */
    private static final int BUFFER_MEGABYTES = 256;

    private VectorIndexWriter() {}

    /** {@code pages} has every page of the corpus, in its order. */
    public static void write(Directory directory, Stream<PageVectors> pages) throws IOException {
        // This merge policy keeps the chunks in order.
        var config = new IndexWriterConfig()
                .setCodec(codec())
                .setMergePolicy(new LogDocMergePolicy())
                .setRAMBufferSizeMB(BUFFER_MEGABYTES);
        try (var writer = new IndexWriter(directory, config)) {
            int count = 0;
            int dimensions = 0;
            for (Iterator<PageVectors> each = pages.iterator(); each.hasNext(); count++) {
                for (Embedding chunk : each.next().chunks()) {
                    float[] direction = chunk.direction();
                    dimensions = dimensions == 0 ? direction.length : dimensions;
                    requireDimensions(direction.length, dimensions);
                    writer.addDocument(List.of(
                            new KnnFloatVectorField(VECTOR, direction, VectorSimilarityFunction.DOT_PRODUCT),
                            new NumericDocValuesField(PAGE, count)));
                }
            }
            if (dimensions == 0) {
                throw new InvalidInputException("No page has any text, so none has a vector.");
            }
            writer.setLiveCommitData(Map.of(PAGE_COUNT, Integer.toString(count)).entrySet());
            writer.forceMerge(1);
        }
    }

    private static void requireDimensions(int found, int ofTheFirst) {
        if (found > MOST_DIMENSIONS) {
            throw new InvalidInputException(
                    "The encoder's vectors have %d dimensions, and the limit is %d.".formatted(found, MOST_DIMENSIONS));
        }
        if (found != ofTheFirst) {
            throw new InvalidInputException(
                    "The pages' vectors have both %d and %d dimensions, so the encoder's name has stood for two models. Give the new one a name of its own."
                            .formatted(ofTheFirst, found));
        }
    }

    /** Lucene's own format, less its limit of 1,024 dimensions, which hosted encoders exceed. */
    private static Codec codec() {
        var graph = new Lucene99HnswVectorsFormat(NEIGHBOURS, BUILDING_BEAM);
        var wide = new KnnVectorsFormat(graph.getName()) {
            @Override
            public KnnVectorsWriter fieldsWriter(SegmentWriteState state) throws IOException {
                return graph.fieldsWriter(state);
            }

            @Override
            public KnnVectorsReader fieldsReader(SegmentReadState state) throws IOException {
                return graph.fieldsReader(state);
            }

            @Override
            public int getMaxDimensions(String field) {
                return MOST_DIMENSIONS;
            }
        };
        return new Lucene104Codec() {
            @Override
            public KnnVectorsFormat getKnnVectorsFormatForField(String field) {
                return wide;
            }
        };
    }
}
