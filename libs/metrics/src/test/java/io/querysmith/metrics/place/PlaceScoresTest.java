package io.querysmith.metrics.place;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class PlaceScoresTest {
    private final double[] left = {0, 0, 0.5, 1};
    private final double[] right = {0.5, 0, 1, 1};
    private final double[] whole = {0, 0, 1, 1};

    @Test
    void boxesAreMatchedInAnyOrderAndAMissCostsAsMuchAsAnExtra() {
        assertThat(PlaceScores.boxes(List.of(right, left), List.of(left, right)))
                .isOne();
        assertThat(PlaceScores.boxes(List.of(whole), List.of(left))).isEqualTo(0.5);
        assertThat(PlaceScores.boxes(List.of(left), List.of(left, right))).isEqualTo(0.5);
        assertThat(PlaceScores.boxes(List.of(left, left), List.of(left))).isEqualTo(0.5);
    }

    @Test
    void twoPointsInOneBoxCountOnce() {
        double[] point = {0.1, 0.9};

        assertThat(PlaceScores.pointsInBoxes(List.of(point, point), List.of(left, right)))
                .isEqualTo(0.5);
        assertThat(PlaceScores.pointsInBoxes(List.of(point, point), List.of(left)))
                .isEqualTo(0.5);
    }

    @Test
    void aPointLosesItsDistance() {
        assertThat(PlaceScores.points(List.of(new double[] {0, 0}), List.of(new double[] {0.3, 0.4})))
                .isEqualTo(0.5);
    }

    @Test
    void findingNothingIsRightOnlyIfNothingIsThere() {
        assertThat(PlaceScores.boxes(List.of(), List.of())).isOne();
        assertThat(PlaceScores.boxes(List.of(), List.of(left))).isZero();
        assertThat(PlaceScores.boxes(List.of(left), List.of())).isZero();
    }
}
