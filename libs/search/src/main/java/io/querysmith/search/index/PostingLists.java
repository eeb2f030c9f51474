package io.querysmith.search.index;

import java.io.IOException;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefHash;

/**
 * Which pages hold each term of a field, and how often. It is decoded once, into eight bytes for a term on a page,
 * since finding and unpacking Lucene's lists costs several times what scoring them does.
 */
public final class PostingLists {
    private final BytesRefHash ordinals = new BytesRefHash();
    private final int[] docs;
    private final int[] counts;

    /** By ordinal. A term's postings begin where those of the one before end. */
    private int[] ends = new int[0];

    /** {@code size} is the number of postings of all the terms. */
    PostingLists(TermsEnum vocabulary, int size) throws IOException {
        docs = new int[size];
        counts = new int[size];
        int end = 0;
        PostingsEnum uses = null;
        for (BytesRef term = vocabulary.next(); term != null; term = vocabulary.next()) {
            uses = vocabulary.postings(uses, PostingsEnum.FREQS);
            while (uses.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
                docs[end] = uses.docID();
                counts[end++] = uses.freq();
            }
            int ordinal = ordinals.add(term);
            ends = ArrayUtil.grow(ends, ordinal + 1);
            ends[ordinal] = end;
        }
    }

    /** It is empty for a term that no page has. */
    public Span of(String term) {
        int ordinal = ordinals.find(new BytesRef(term));
        return ordinal < 0 ? new Span(0, 0) : new Span(ordinal == 0 ? 0 : ends[ordinal - 1], ends[ordinal]);
    }

    public int doc(int posting) {
        return docs[posting];
    }

    public int count(int posting) {
        return counts[posting];
    }

    /** One term's postings, in the order of the pages: from {@code start}, and up to {@code end}. */
    public record Span(int start, int end) {
        public int pages() {
            return end - start;
        }
    }
}
