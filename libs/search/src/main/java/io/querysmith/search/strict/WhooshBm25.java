package io.querysmith.search.strict;

import java.util.Arrays;
import java.util.stream.IntStream;

/** BM25 as Whoosh computes it: with its own idf, and with each page's length rounded up to one of 256 values. */
final class WhooshBm25 {
    private static final double K1 = 1.2;
    private static final double B = 0.75;

    private static final long[] STORED_LENGTHS = IntStream.range(0, 256)
            .mapToLong(step -> Math.round(27 * (Math.pow(1.033, step) - 1)))
            .toArray();

    private final double[] saturation;

    /** Takes the number of tokens on each page. */
    WhooshBm25(int[] lengths) {
        double mean = Arrays.stream(lengths).average().orElse(0);
        saturation = Arrays.stream(lengths)
                .mapToDouble(length -> K1 * (1 - B + B * stored(length) / mean))
                .toArray();
    }

    double idf(int pagesWithTerm) {
        return Math.log(saturation.length / (pagesWithTerm + 1.0)) + 1;
    }

    double termWeight(int doc, int count) {
        return count * (K1 + 1) / (count + saturation[doc]);
    }

    private static double stored(int length) {
        int found = Arrays.binarySearch(STORED_LENGTHS, length);
        return (double) STORED_LENGTHS[Math.min(found >= 0 ? found : -found - 1, STORED_LENGTHS.length - 1)];
    }
}
