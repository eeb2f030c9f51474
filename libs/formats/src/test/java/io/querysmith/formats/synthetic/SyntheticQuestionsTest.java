package io.querysmith.formats.synthetic;

import static org.assertj.core.api.Assertions.assertThat;

import io.querysmith.contracts.data.Page;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.data.Split;
import io.querysmith.testdata.SampleRecords;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;

class SyntheticQuestionsTest {
    private static final List<Page> PAGES = List.of(
            SampleRecords.page(
                    "pump",
                    "Pump care\n\nOil the bearing each month, and change the seal when the pump leaks at its shaft."),
            SampleRecords.page(
                    "valve", "Valve care\n\nA relief valve opens when the pressure in the tank rises above its limit."),
            SampleRecords.page("blank", " "),
            SampleRecords.page("figures", "12 34"));

    @Test
    void aSyntheticSetIsNotToppedUpWithItsOwnTestQuestions() {
        assertThat(SyntheticQuestions.toppingUp(
                        PAGES, List.of(SyntheticQuestions.about(PAGES.getFirst(), "pump care")), 4, 1))
                .isEmpty();
    }

    @Test
    void onlyWhatAPageLacksInTrainingQuestionsIsMadeUpAndOfItsOwnWords() {
        List<Question> given = List.of(
                SampleRecords.question("a", "It drips", Split.TRAIN, "pump"),
                SampleRecords.question("b", "It hisses", Split.TEST, "valve"));

        List<Question> made = SyntheticQuestions.toppingUp(PAGES, given, 4, 1);

        assertThat(made)
                .allMatch(each -> each.synthetic() && each.split() == Split.TRAIN)
                .extracting(Question::id)
                .doesNotHaveDuplicates();
        assertThat(about("pump", made)).hasSize(3);
        assertThat(about("valve", made))
                .hasSize(4)
                .contains("valve care")
                .allSatisfy(text ->
                        assertThat(PAGES.get(1).text().toLowerCase(Locale.ROOT)).contains(text.split(" ")));
        assertThat(made).hasSize(7);
    }

    @Test
    void whatTwoPagesGiveAlikePointsToNeither() {
        assertThat(SyntheticQuestions.toppingUp(
                        List.of(SampleRecords.page("a", "Contents"), SampleRecords.page("b", "Contents")),
                        List.of(SampleRecords.question("q", "Why?", Split.TRAIN)),
                        2,
                        1))
                .isEmpty();
    }

    private static List<String> about(String file, List<Question> questions) {
        return questions.stream()
                .filter(each -> each.evidence().getFirst().document().equals(file))
                .map(Question::question)
                .toList();
    }
}
