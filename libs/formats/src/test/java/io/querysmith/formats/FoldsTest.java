package io.querysmith.formats;

import static org.assertj.core.api.Assertions.assertThat;

import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.data.Split;
import io.querysmith.testdata.SampleRecords;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FoldsTest {
    @Test
    void everyQuestionIsInOneFoldWithItsNearDuplicates() {
        List<Question> questions = IntStream.range(0, 40)
                .mapToObj(n -> SampleRecords.question(
                        "q" + n,
                        "how do I mend fault" + n / 2 + (n % 2 == 0 ? "" : " quickly"),
                        Split.TRAIN,
                        "page" + n / 2))
                .toList();

        List<List<Question>> folds = Folds.of(questions, 4, 1);

        assertThat(folds.stream().flatMap(List::stream)).containsExactlyInAnyOrderElementsOf(questions);
        assertThat(folds)
                .allSatisfy(
                        fold -> assertThat(fold.stream().map(Question::evidence).distinct())
                                .hasSize(5));
    }
}
