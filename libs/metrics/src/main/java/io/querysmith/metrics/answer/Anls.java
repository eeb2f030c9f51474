package io.querysmith.metrics.answer;

import io.querysmith.metrics.matching.Assignment;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** ANLS*: how closely an answer's items are spelt like those of the nearest gold answer, from 0 to 1. */
public final class Anls {
    /** An answer that scores this much counts as correct. */
    public static final double CORRECT = 0.5;

    /** Two items that are less alike are taken for different things, not for a misspelling. */
    private static final double LEAST_SIMILARITY = 0.5;

    private static final Pattern SPACES = Pattern.compile("[\\p{IsWhite_Space}\\x1c-\\x1f]+");

    private Anls() {}

    /**
     * An empty prediction scores 0, and so does any prediction without gold.
     *
     * @param gold acceptable alternatives, each a list of the items of one answer, in any order
     */
    public static double score(List<String> prediction, List<List<String>> gold) {
        List<int[]> predicted = normalised(prediction);
        return gold.stream()
                .filter(variant -> !variant.isEmpty() && !predicted.isEmpty())
                .mapToDouble(variant -> variantScore(predicted, normalised(variant)))
                .max()
                .orElse(0);
    }

    private static double variantScore(List<int[]> predicted, List<int[]> gold) {
        return Assignment.meanSimilarity(predicted, gold, Anls::similarity);
    }

    private static List<int[]> normalised(List<String> items) {
        return items.stream()
                .map(item -> SPACES.matcher(item.toLowerCase(Locale.ROOT))
                        .replaceAll(" ")
                        .strip()
                        .codePoints()
                        .toArray())
                .toList();
    }

    private static double similarity(int[] one, int[] other) {
        int longer = Math.max(one.length, other.length);
        double similarity = longer == 0 ? 1 : 1 - (double) editDistance(one, other) / longer;
        return similarity < LEAST_SIMILARITY ? 0 : similarity;
    }

    /** Levenshtein's, over code points: the libraries count UTF-16 units. */
    private static int editDistance(int[] one, int[] other) {
        int[] row = IntStream.rangeClosed(0, other.length).toArray();
        for (int i = 1; i <= one.length; i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= other.length; j++) {
                int replaced = diagonal + (one[i - 1] == other[j - 1] ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[other.length];
    }
}
