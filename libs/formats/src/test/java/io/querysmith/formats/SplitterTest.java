package io.querysmith.formats;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.data.Evidence;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.data.Split;
import io.querysmith.formats.text.Location;
import io.querysmith.testdata.SampleRecords;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SplitterTest {

    private final List<QuestionLine> lines = new ArrayList<>();

    @Test
    void aQuestionThatAnEarlierSetHadGoesBackToItsSplit() {
        var now = new SplitQuestions(
                "file",
                List.of(
                        SampleRecords.question("a", "Why  NOT?", Split.TEST),
                        SampleRecords.question("c", "Not why?", Split.TEST),
                        SampleRecords.question("b", "New?", Split.TEST)),
                List.of());

        SplitQuestions kept = now.keepingSplitsOf(List.of(SampleRecords.question("x", "why not?", Split.TRAIN)));

        assertThat(kept.questions()).extracting(Question::split).containsExactly(Split.TRAIN, Split.TRAIN, Split.TEST);
        assertThat(kept.warnings()).singleElement().asString().contains("2 questions are moved back");
    }

    @Test
    void questionsWithoutSplitsAreSharedOutSeventyTenTwenty() {
        addDistinct(200, null);

        assertThat(counts(split(42))).containsExactly(140, 20, 40);
        assertThat(split(42).warnings()).isEmpty();
    }

    @Test
    void theSeedDecidesAndTheOrderOfLinesDoesNot() {
        addDistinct(100, null);
        SplitQuestions reversed = Splitter.split(new QuestionFile("questions.jsonl", lines.reversed()), 1);

        assertThat(byId(split(1))).isEqualTo(byId(reversed)).isNotEqualTo(byId(split(2)));
    }

    @Test
    void nearDuplicatesStayTogether() {
        for (int page = 1; page <= 50; page++) {
            add("How do I reset printer " + page, page, null);
            add("how do i RESET printer " + page + "?!", page, null);
            add("How do I reset my printer " + page, page, null);
            add("How can I reset printer " + page, page, null);
        }

        SplitQuestions result = split(7);

        assertThat(result.questions().stream()
                        .map(question -> List.of(question.evidence(), question.split()))
                        .distinct())
                .hasSize(50);
        assertThat(counts(result)).containsExactly(140, 20, 40);
    }

    @Test
    void givenSplitsAreKeptAndAMissingOneIsCarvedOutOfTrainWithAWarning() {
        addDistinct(100, Split.TRAIN);
        addDistinct(30, Split.TEST);

        SplitQuestions result = split(42);

        assertThat(counts(result)).containsExactly(90, 10, 30);
        assertThat(result.questions().subList(100, 130)).allMatch(question -> question.split() == Split.TEST);
        assertThat(result.warnings()).singleElement().asString().contains("dev split", "takes 10 from train");
    }

    @Test
    void aQuestionWithoutASplitFollowsItsNearDuplicate() {
        add("Where is the staff car park?", 1, Split.TEST);
        add("Where is the car park?", 1, null);

        assertThat(split(42).questions()).extracting(Question::split).containsExactly(Split.TEST, Split.TEST);
    }

    @Test
    void givenSplitsThatLeakAreWarnedOf() {
        add("Where is the car park?", 1, Split.TRAIN);
        add("Where is the car park", 1, Split.TEST);

        assertThat(split(42).warnings()).anyMatch(warning -> warning.contains("near duplicate in train"));
    }

    @Test
    void sixteenQuestionsAreEnoughForARunAndFifteenAreNot() {
        addDistinct(15, null);
        assertThatThrownBy(() -> split(42).requireEnoughForARun())
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("questions.jsonl", "too few questions", "Add questions");

        addDistinct(1, null);
        assertThat(counts(split(42).requireEnoughForARun())).containsExactly(10, 2, 4);
    }

    @Test
    void aLargeSetMadeFromOneTemplateIsStillSplit() {
        addDistinct(50_000, null);

        assertThat(counts(split(42))).containsExactly(35_000, 5000, 10_000);
    }

    private void addDistinct(int count, Split split) {
        IntStream.range(0, count).forEach(_ -> add("What is on page " + lines.size(), lines.size(), split));
    }

    private void add(String question, int page, Split split) {
        lines.add(new QuestionLine(
                new Location("questions.jsonl", lines.size() + 1),
                "q" + lines.size(),
                question,
                List.of(),
                List.of(new Evidence("manual", page)),
                split,
                null,
                null,
                false));
    }

    private SplitQuestions split(long seed) {
        return Splitter.split(new QuestionFile("questions.jsonl", lines), seed);
    }

    private static List<Integer> counts(SplitQuestions result) {
        return Stream.of(Split.values()).map(result::count).toList();
    }

    private static Map<String, Split> byId(SplitQuestions result) {
        return result.questions().stream().collect(toMap(Question::id, Question::split));
    }
}
