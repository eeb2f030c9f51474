package io.querysmith.metrics.interval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BootstrapTest {
    private final double[] coinFlips =
            IntStream.range(0, 400).mapToDouble(i -> i % 2).toArray();

    @Test
    void aLargeSampleGetsTheNormalInterval() {
        Interval interval = new Bootstrap(1).ofMean(coinFlips);

        double halfWidth = 1.96 * 0.5 / Math.sqrt(400);
        assertThat(interval.mean()).isCloseTo(0.5, within(1e-12));
        assertThat(interval.low()).isCloseTo(0.5 - halfWidth, within(0.006));
        assertThat(interval.high()).isCloseTo(0.5 + halfWidth, within(0.006));
    }

    @Test
    void pairingCancelsHowHardEachQuestionIs() {
        double[] slightlyBetter =
                Arrays.stream(coinFlips).map(value -> value + 0.01).toArray();

        Interval gain = new Bootstrap(1).ofPairedDifference(slightlyBetter, coinFlips);

        assertThat(gain.low()).isCloseTo(0.01, within(1e-9));
        assertThat(gain.high()).isCloseTo(0.01, within(1e-9));
    }

    @Test
    void oneSeedGivesOneInterval() {
        double[] values = new Random(3).doubles(50).toArray();
        assertThat(new Bootstrap(1).ofMean(values))
                .isEqualTo(new Bootstrap(1).ofMean(values))
                .isNotEqualTo(new Bootstrap(2).ofMean(values));
    }

    @Test
    void listsOfUnlikeLengthCannotBePaired() {
        assertThatThrownBy(() -> new Bootstrap(1).ofPairedDifference(new double[2], new double[3]))
                .hasMessageContaining("2 values with 3");
    }
}
