package io.querysmith.metrics.matching;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/** The Hungarian method: gives each row a column of its own, for the greatest total. */
public final class Assignment {
    private static final int NONE = -1;

    private final double[][] gains;
    private final int columns;
    private final double[] rowPotential;
    private final double[] columnPotential;

    /** Has one extra column, where each new row starts. */
    private final int[] rowOf;

    private Assignment(double[][] gains) {
        this.gains = gains;
        columns = gains[0].length;
        rowPotential = new double[gains.length];
        columnPotential = new double[columns + 1];
        rowOf = new int[columns + 1];
        Arrays.fill(rowOf, NONE);
    }

    /** The total of the best pairing, divided by the size of the longer list. Two empty lists match fully. */
    public static <A, B> double meanSimilarity(List<A> some, List<B> others, ToDoubleBiFunction<A, B> similarity) {
        if (some.size() > others.size()) {
            return meanSimilarity(others, some, (other, one) -> similarity.applyAsDouble(one, other));
        }
        if (some.isEmpty()) {
            return others.isEmpty() ? 1 : 0;
        }
        double[][] gains = some.stream()
                .map(one -> others.stream()
                        .mapToDouble(other -> similarity.applyAsDouble(one, other))
                        .toArray())
                .toArray(double[][]::new);
        return greatestTotal(gains) / others.size();
    }

    private static double greatestTotal(double[][] gains) {
        Assignment assignment = new Assignment(gains);
        IntStream.range(0, gains.length).forEach(assignment::place);
        return IntStream.range(0, assignment.columns)
                .filter(column -> assignment.rowOf[column] != NONE)
                .mapToDouble(column -> gains[assignment.rowOf[column]][column])
                .sum();
    }

    /** Finds the cheapest chain of moves that ends in a free column, and makes them. */
    private void place(int row) {
        double[] slack = new double[columns];
        Arrays.fill(slack, Double.POSITIVE_INFINITY);
        int[] cameFrom = new int[columns];
        boolean[] visited = new boolean[columns + 1];
        int column = columns;
        rowOf[column] = row;
        while (rowOf[column] != NONE) {
            visited[column] = true;
            column = nearest(column, slack, cameFrom, visited);
            shiftPotentials(slack[column], slack, visited);
        }
        for (; column != columns; column = cameFrom[column]) {
            rowOf[column] = rowOf[cameFrom[column]];
        }
    }

    private int nearest(int from, double[] slack, int[] cameFrom, boolean[] visited) {
        int row = rowOf[from];
        int nearest = NONE;
        for (int column = 0; column < columns; column++) {
            if (visited[column]) {
                continue;
            }
            double cost = -gains[row][column] - rowPotential[row] - columnPotential[column];
            if (cost < slack[column]) {
                slack[column] = cost;
                cameFrom[column] = from;
            }
            if (nearest == NONE || slack[column] < slack[nearest]) {
                nearest = column;
            }
        }
        return nearest;
    }

    private void shiftPotentials(double step, double[] slack, boolean[] visited) {
        for (int column = 0; column <= columns; column++) {
            if (visited[column]) {
                rowPotential[rowOf[column]] += step;
                columnPotential[column] -= step;
            } else {
                slack[column] -= step;
            }
        }
    }
}
