package io.querysmith.metrics.matching;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AssignmentTest {
    @Test
    void itemsArePairedForTheGreatestTotalThatAnyPairingGives() {
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            int rows = random.nextInt(1, 6);
            int columns = random.nextInt(rows, 7);
            double[][] gains = Stream.generate(() ->
                            random.doubles(columns).map(x -> x < 0.5 ? 0 : x).toArray())
                    .limit(rows)
                    .toArray(double[][]::new);

            double mean = Assignment.meanSimilarity(
                    List.of(gains), IntStream.range(0, columns).boxed().toList(), (row, column) -> row[column]);

            assertThat(mean * columns).isCloseTo(bestByTrial(gains, 0, 0), within(1e-9));
        }
    }

    private static double bestByTrial(double[][] gains, int row, int taken) {
        return row == gains.length
                ? 0
                : IntStream.range(0, gains[row].length)
                        .filter(column -> (taken & (1 << column)) == 0)
                        .mapToDouble(column -> gains[row][column] + bestByTrial(gains, row + 1, taken | (1 << column)))
                        .max()
                        .orElseThrow();
    }
}
