package io.querysmith.formats.drag;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Chooses whole questions for validation, so that each format gets as nearly as possible the number of rows that a
 * split by row would give it. That is a subset sum in several dimensions, so it is searched for by annealing.
 */
final class ValidationChoice {
    private static final int MAX_MOVES = 200_000;

    /** In rows: a move that misses the targets by one more is taken about one time in twelve. */
    private static final double TEMPERATURE = 0.4;

    private final int[][] rowCounts;
    private final int[] lacking;
    private final BitSet chosen = new BitSet();

    private ValidationChoice(int[][] rowCounts, int[] targets) {
        this.rowCounts = rowCounts;
        this.lacking = targets.clone();
    }

    /**
     * @param rowCounts for each question, its rows in each format; the questions are in random order
     * @param targets the validation rows wanted in each format
     */
    static BitSet choose(int[][] rowCounts, int[] targets, Random random) {
        ValidationChoice choice = new ValidationChoice(rowCounts, targets);
        IntStream.range(0, rowCounts.length).filter(choice::fits).forEachOrdered(choice::flip);
        return choice.improve(random);
    }

    private BitSet improve(Random random) {
        BitSet best = (BitSet) chosen.clone();
        int leastError = error();
        for (int move = 0; move < MAX_MOVES && leastError > 0; move++) {
            int before = error();
            int[] questions =
                    random.ints(random.nextInt(1, 3), 0, rowCounts.length).toArray();
            Arrays.stream(questions).forEach(this::flip);
            if (random.nextDouble() >= Math.exp((before - error()) / TEMPERATURE)) {
                Arrays.stream(questions).forEach(this::flip);
            } else if (error() < leastError) {
                leastError = error();
                best = (BitSet) chosen.clone();
            }
        }
        return best;
    }

    private boolean fits(int question) {
        return IntStream.range(0, lacking.length).allMatch(format -> rowCounts[question][format] <= lacking[format]);
    }

    private void flip(int question) {
        chosen.flip(question);
        for (int format = 0; format < lacking.length; format++) {
            lacking[format] += chosen.get(question) ? -rowCounts[question][format] : rowCounts[question][format];
        }
    }

    private int error() {
        int error = 0;
        for (int rows : lacking) {
            error += Math.abs(rows);
        }
        return error;
    }
}
