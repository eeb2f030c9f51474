package io.querysmith.eval.comparison;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.report.SystemScores;
import io.querysmith.contracts.run.Systems;
import io.querysmith.contracts.topic.ScoredTrajectory;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ComparisonTest {
    @Test
    void meansAreOverAllQuestionsAndDifferencesAreFromTheQuestionAsTyped() {
        Comparison comparison = RankTable.comparison(
                "q", Map.of(Systems.QUESTION, List.of(0, 0, 0, 1), Systems.TRAINED, List.of(1, 2, 11, 4)));

        SystemScores trained = comparison.scores(1).get(Systems.TRAINED);

        assertThat(trained.n()).isEqualTo(4);
        assertThat(trained.mrrAt10()).isCloseTo((1 + 0.5 + 0 + 0.25) / 4, within(1e-12));
        assertThat(trained.hitAt1()).isCloseTo(0.25, within(1e-12));
        assertThat(trained.hitAt3()).isCloseTo(0.5, within(1e-12));
        assertThat(trained.differenceFromQuestion().mrrAt10().mean()).isCloseTo(0.1875, within(1e-12));
    }

    @Test
    void ofSystemsThatTieTheSimplestIsBest() {
        assertThat(RankTable.comparison(
                                "q",
                                Map.of(
                                        Systems.QUESTION,
                                        List.of(2),
                                        Systems.TRAINED,
                                        List.of(1),
                                        Systems.ENRICHED,
                                        List.of(1)))
                        .best())
                .isEqualTo(Systems.ENRICHED);
    }

    @Test
    void aSystemThatLacksAQuestionIsAFaultAndNotABetterMean() {
        List<Question> questions = RankTable.questions("q", 2);
        List<ScoredTrajectory> all = RankTable.trajectories(questions, Map.of(Systems.QUESTION, List.of(1, 0)));

        assertThatThrownBy(() -> Comparison.of(questions, all.subList(1, all.size())))
                .hasMessageContaining("no result for the question 'q1'");
    }
}
