package io.querysmith.search.ranked;

import io.querysmith.search.index.PageIndex;
import io.querysmith.search.index.PostingLists;
import io.querysmith.search.index.Ranking;
import java.io.IOException;
import java.util.Map;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.MultiDocValues;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.SmallFloat;

/**
 * Ranks as Lucene's BM25 query for any of some boosted terms does, to the last bit, and so keeps its mix of single and
 * double precision. Every match is counted, so Lucene could skip none, and its query is many times slower.
 */
final class Bm25Search {
    private static final float K1 = 1.2f;
    private static final float B = 0.75f;

    private final PostingLists postings;
    private final int pagesWithWords;

    /** What one use of a word is worth on each page: less on a long one. */
    private final float[] worthOfUse;

    Bm25Search(PageIndex index) throws IOException {
        IndexReader reader = index.reader();
        postings = index.postings();
        pagesWithWords = reader.getDocCount(PageIndex.WORDS);
        worthOfUse = new float[index.size()];
        float meanLength = (float) (reader.getSumTotalTermFreq(PageIndex.WORDS) / (double) pagesWithWords);
        NumericDocValues norms = MultiDocValues.getNormValues(reader, PageIndex.WORDS);
        while (norms != null && norms.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
            float length = (float) SmallFloat.byte4ToInt((byte) norms.longValue());
            worthOfUse[norms.docID()] = 1 / (K1 * (1 - B + B * length / meanLength));
        }
    }

    Ranking search(Map<String, Double> weightByStem, int depth) {
        double[] scores = new double[worthOfUse.length];
        weightByStem.forEach((stem, weight) -> add(scores, postings.of(stem), weight.floatValue()));
        for (int doc = 0; doc < scores.length; doc++) {
            scores[doc] = (float) scores[doc];
        }
        return Ranking.of(scores, 0, depth);
    }

    private void add(double[] scores, PostingLists.Span term, float weight) {
        float ceiling = weight * (float) Math.log(1 + (pagesWithWords - term.pages() + 0.5) / (term.pages() + 0.5));
        for (int posting = term.start(); posting < term.end(); posting++) {
            int doc = postings.doc(posting);
            scores[doc] += ceiling - ceiling / (1 + (float) postings.count(posting) * worthOfUse[doc]);
        }
    }
}
