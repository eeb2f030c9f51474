package io.querysmith.search.index;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

class RankingTest {

    @Property(seed = "1", tries = 300)
    void itIsTheStartOfAStableSortOfTheMatches(
            @ForAll("scoresWithTies") double[] scores,
            @ForAll("misses") double miss,
            @ForAll @IntRange(max = 40) int depth) {
        List<ScoredPage> sorted = IntStream.range(0, scores.length)
                .mapToObj(doc -> new ScoredPage(doc, scores[doc]))
                .filter(page -> page.score() > miss)
                .sorted(Comparator.comparingDouble(ScoredPage::score).reversed())
                .toList();

        assertThat(Ranking.of(scores, miss, depth))
                .isEqualTo(
                        new Ranking(sorted.size(), sorted.stream().limit(depth).toList()));
    }

    @Provide
    Arbitrary<double[]> scoresWithTies() {
        return Arbitraries.of(Double.NaN, 0.0, 0.5, 1.0, 2.0, 3.0, 7.5)
                .array(double[].class)
                .ofMaxSize(80);
    }

    @Provide
    Arbitrary<Double> misses() {
        return Arbitraries.of(0.0, Double.NEGATIVE_INFINITY);
    }
}
