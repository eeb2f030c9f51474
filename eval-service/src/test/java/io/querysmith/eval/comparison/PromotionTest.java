package io.querysmith.eval.comparison;

import static org.assertj.core.api.Assertions.assertThat;

import io.querysmith.contracts.run.Purpose;
import io.querysmith.contracts.run.Recipe;
import io.querysmith.contracts.run.Systems;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PromotionTest {
    private static final Recipe.Gate GATE = new Recipe.Gate(0.975);

    @Test
    void aClearGainIsPromoted() {
        assertThat(promote(Map.of(Systems.ENRICHED, 30, Systems.VOTED, 50), Map.of()))
                .isEqualTo(new Promotion(Systems.VOTED, "On the dev split it clearly beat 'enriched' (+0.200)."));
    }

    @Test
    void aGainWithinTheNoiseLeavesTheSimplerSystemAndSaysSo() {
        Promotion promotion = promote(Map.of(Systems.ENRICHED, 30, Systems.TRAINED, 32), Map.of());

        assertThat(promotion.system()).isEqualTo(Systems.ENRICHED);
        assertThat(promotion.reason()).contains("'trained' scored 0.020 more", "the simpler system was kept");
    }

    @Test
    void aModelIsNotCreditedWithWhatItsWeightsDoWithoutIt() {
        assertThat(promote(Map.of(Systems.TUNED, 13, Systems.VOTED, 16), Map.of())
                        .system())
                .isEqualTo(Systems.QUESTION);
        assertThat(promote(Map.of(Systems.TUNED, 10, Systems.VOTED, 16), Map.of())
                        .system())
                .isEqualTo(Systems.VOTED);
    }

    @Test
    void theBestOfManyTriesNeedsALargerGain() {
        assertThat(promote(Map.of(Systems.TUNED, 16), Map.of()).system()).isEqualTo(Systems.TUNED);
        assertThat(promote(Map.of(Systems.TUNED, 16), Map.of(Systems.TUNED, 28)).system())
                .isEqualTo(Systems.QUESTION);
    }

    @Test
    void hybridSearchNeedNotClearlyBeatItsVectorAloneButTheWriterMustClearlyBeatIt() {
        assertThat(promote(Map.of(Systems.DENSE_TUNED, 50, Systems.HYBRID, 52, Systems.HYBRID_TRAINED, 54), Map.of())
                        .system())
                .isEqualTo(Systems.HYBRID);
        assertThat(promote(Map.of(Systems.HYBRID, 52, Systems.HYBRID_TRAINED, 70), Map.of())
                        .system())
                .isEqualTo(Systems.HYBRID_TRAINED);
    }

    @Test
    void anEncoderIsNotCreditedWithWhatTheWordsDoWithoutIt() {
        assertThat(promote(Map.of(Systems.TUNED, 13, Systems.HYBRID, 16), Map.of())
                        .system())
                .isEqualTo(Systems.QUESTION);
    }

    /** Of a hundred questions, each system finds so many at rank 1, and the question as typed ten. */
    private static Promotion promote(Map<String, Integer> found, Map<String, Integer> tries) {
        Map<String, List<Integer>> ranks = new HashMap<>(Map.of(Systems.QUESTION, ranks(10)));
        found.forEach((system, count) -> ranks.put(system, ranks(count)));
        return Promotion.of(RankTable.comparison("q", ranks), new Purpose.Choose(1, GATE, tries));
    }

    private static List<Integer> ranks(int found) {
        return IntStream.range(0, 100)
                .mapToObj(question -> question < found ? 1 : 0)
                .toList();
    }
}
