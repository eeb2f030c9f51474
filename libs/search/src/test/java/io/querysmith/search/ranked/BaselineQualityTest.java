package io.querysmith.search.ranked;

import static org.assertj.core.api.Assertions.assertThat;

import io.querysmith.contracts.data.PageRef;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.search.Hit;
import io.querysmith.contracts.search.Query;
import io.querysmith.contracts.search.SearchMode;
import io.querysmith.formats.DataFolder;
import io.querysmith.metrics.rank.Ranks;
import io.querysmith.search.PageSearch;
import io.querysmith.testdata.SharedData;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the baselines to the strength that makes them honest rivals, on real questions. */
class BaselineQualityTest {

    @ParameterizedTest
    @CsvSource({"nl2bash, 0.24, 0.62", "tldr, 0.32, 0.55"})
    void theBaselinesReachTheirKnownScores(String name, double asTyped, double enriched) throws IOException {
        DataFolder data = DataFolder.read(SharedData.path("data/" + name), 42);

        assertThat(testMrr(data, List.of())).isGreaterThanOrEqualTo(asTyped);
        assertThat(testMrr(data, questions(data, Split.TRAIN))).isGreaterThanOrEqualTo(enriched);
    }

    private static double testMrr(DataFolder data, List<Question> enrichment) throws IOException {
        List<Question> test = questions(data, Split.TEST);
        double sum = 0;
        try (PageSearch index = PageSearch.inMemory(SearchMode.RANKED, data.pages(), enrichment)) {
            for (Question question : test) {
                List<PageRef> hits = index.search(new Query.Text(question.question()), 10).hits().stream()
                        .map(Hit::ref)
                        .toList();
                sum += Ranks.reciprocal(Ranks.ofBest(hits, question.evidencePages()), 10);
            }
        }
        return sum / test.size();
    }

    private static List<Question> questions(DataFolder data, Split split) {
        return data.questions().questions().stream()
                .filter(question -> question.split() == split)
                .toList();
    }
}
