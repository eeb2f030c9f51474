package io.querysmith.metrics.answer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.querysmith.metrics.interval.Interval;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnswerMetricsTest {

    @Test
    void anAnswerScoresAsItsNearestVariant() {
        assertThat(Anls.score(List.of("212  Meters"), List.of(List.of("212 m"), List.of("212 metres"))))
                .isCloseTo(0.8, within(1e-9));
    }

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

            assertThat(Assignment.greatestTotal(gains)).isCloseTo(bestByTrial(gains, 0, 0), within(1e-9));
        }
    }

    @Test
    void overlapIsZeroWhereNothingIsCitedOrNothingIsGold() {
        assertThat(Overlap.of(Set.of(1, 3, 4), Set.of(1, 2))).isEqualTo(new Overlap(1.0 / 3, 0.5, 0.4));
        assertThat(Overlap.of(Set.of(), Set.of(1))).isEqualTo(new Overlap(0, 0, 0));
        assertThat(Overlap.of(Set.of(1), Set.of())).isEqualTo(new Overlap(0, 0, 0));
    }

    @ParameterizedTest
    @CsvSource({"0, 0, SINGLE", "1, 1, SINGLE", "1, 2, CROSS_PAGE", "2, 2, CROSS_DOC"})
    void theHopTypeFollowsTheEvidence(int documents, int pages, HopType expected) {
        assertThat(HopType.of(documents, pages)).isEqualTo(expected);
    }

    @Test
    void theJudgesMeanIsRaisedForTheRightAnswersThatItRefuses() {
        Interval corrected = JudgeBias.MADQA.correct(0.7, 10);

        assertThat(corrected.mean()).isCloseTo(0.7143, within(1e-4));
        assertThat(corrected.low()).isCloseTo(0.4245, within(1e-4));
        assertThat(corrected.high()).isEqualTo(1);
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
