package io.querysmith.metrics.rank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RanksTest {
    private static final OptionalInt MISS = OptionalInt.empty();

    @Test
    void anyEvidencePageCountsAndTheBestOneGivesTheRank() {
        assertThat(Ranks.ofBest(List.of("a", "b", "c"), List.of("c", "b"))).hasValue(2);
        assertThat(Ranks.ofBest(List.of("a"), List.of("z"))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "2, 0.8498", "10, 0.5011", "100, 0.0022", "101, 0", "500, 0"})
    void theRewardFallsWithTheLogarithmOfTheRank(int rank, double reward) {
        assertThat(Ranks.reward(OptionalInt.of(rank))).isCloseTo(reward, within(1e-4));
    }

    @Test
    void theRankScoreIsDragsAndEndsAtK() {
        assertThat(Ranks.rankScore(OptionalInt.of(1), 3)).hasValue(1);
        assertThat(Ranks.rankScore(OptionalInt.of(3), 3)).hasValue(1.0 / 3);
        assertThat(Ranks.rankScore(OptionalInt.of(4), 3)).isEmpty();
    }

    @Test
    void aMissOrAPageBeyondTheDepthIsWorthNothing() {
        assertThat(List.of(
                        Ranks.reward(MISS),
                        Ranks.reciprocal(MISS, 10),
                        Ranks.reciprocal(OptionalInt.of(11), 10),
                        Ranks.hit(OptionalInt.of(4), 3)))
                .containsOnly(0.0);
        assertThat(Ranks.reciprocal(OptionalInt.of(10), 10)).isEqualTo(0.1);
    }
}
