package io.querysmith.search.ranked;

import java.util.Arrays;

/** How many words each page has in one field. */
final class Lengths {
    private final double[] words;
    private final int filled;
    private final double mean;

    private Lengths(double[] words) {
        this.words = words;
        int pages = 0;
        double total = 0;
        for (double length : words) {
            pages += length > 0 ? 1 : 0;
            total += length;
        }
        this.filled = pages;
        this.mean = total / Math.max(1, pages);
    }

    static Lengths of(int[] words) {
        return new Lengths(Arrays.stream(words).asDoubleStream().toArray());
    }

    Lengths plus(Lengths other, double weight) {
        double[] sum = new double[words.length];
        Arrays.setAll(sum, page -> words[page] + weight * other.words[page]);
        return new Lengths(sum);
    }

    /** How many pages have any. */
    int filled() {
        return filled;
    }

    /** A page's length, over the mean of those that have any. */
    double relative(int page) {
        return words[page] / mean;
    }
}
