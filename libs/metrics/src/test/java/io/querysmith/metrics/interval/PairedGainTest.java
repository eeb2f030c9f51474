package io.querysmith.metrics.interval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PairedGainTest {
    /** The gains 1, 2 and 3 have t = 2 sqrt(3), and with two degrees of freedom the tail has a closed form. */
    @Test
    void theChanceIsStudentsAndSeveralTriesShareTheRoomForError() {
        PairedGain gain = PairedGain.of(new double[] {2, 4, 6}, new double[] {1, 2, 3});

        assertThat(gain.chance()).isCloseTo((1 - Math.sqrt(12.0 / 14)) / 2, within(1e-9));
        assertThat(List.of(gain.isClear(0.95, 1), gain.isClear(0.95, 2))).containsExactly(true, false);
    }

    @Test
    void neitherALossNorATieNorTwoEqualWinsAreClear() {
        assertThat(Stream.of(0.0, 0.5, 1.0))
                .noneMatch(score -> PairedGain.of(new double[] {score, score}, new double[] {0.5, 0.5})
                        .isClear(0.9, 1));
    }
}
