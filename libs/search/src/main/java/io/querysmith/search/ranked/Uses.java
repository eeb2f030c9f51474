package io.querysmith.search.ranked;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;

/** The pages that have one term in one field, in their order, and how often each has it. */
final class Uses {
    private static final Uses NONE = new Uses(0);

    private final int[] pages;
    private final double[] counts;
    private int size;

    private Uses(int capacity) {
        pages = new int[capacity];
        counts = new double[capacity];
    }

    static Uses of(TermsEnum field, BytesRef term) throws IOException {
        return field.seekExact(term) ? ofCurrent(field) : NONE;
    }

    static Uses ofCurrent(TermsEnum field) throws IOException {
        var uses = new Uses(field.docFreq());
        PostingsEnum postings = field.postings(null, PostingsEnum.FREQS);
        while (postings.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
            uses.add(postings.docID(), postings.freq());
        }
        return uses;
    }

    int size() {
        return size;
    }

    int page(int place) {
        return pages[place];
    }

    double count(int place) {
        return counts[place];
    }

    boolean has(int page) {
        return Arrays.binarySearch(pages, 0, size, page) >= 0;
    }

    /** As if both were one field, in which each of the other's counts for {@code weight}. */
    Uses plus(Uses other, double weight) {
        var sum = new Uses(size + other.size);
        int mine = 0;
        int theirs = 0;
        while (mine < size || theirs < other.size) {
            int page = Math.min(pageOrEnd(mine), other.pageOrEnd(theirs));
            double own = pageOrEnd(mine) == page ? counts[mine++] : 0;
            double added = other.pageOrEnd(theirs) == page ? other.counts[theirs++] : 0;
            sum.add(page, own + weight * added);
        }
        return sum;
    }

    private int pageOrEnd(int place) {
        return place < size ? pages[place] : Integer.MAX_VALUE;
    }

    private void add(int page, double count) {
        pages[size] = page;
        counts[size++] = count;
    }
}
