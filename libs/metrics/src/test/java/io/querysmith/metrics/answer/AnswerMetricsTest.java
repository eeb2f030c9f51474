package io.querysmith.metrics.answer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.querysmith.metrics.interval.Interval;
import java.util.List;
import java.util.Set;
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
}
