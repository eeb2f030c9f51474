package io.querysmith.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.data.Evidence;
import io.querysmith.contracts.data.Page;
import io.querysmith.contracts.data.Split;
import io.querysmith.formats.document.CorpusText;
import java.io.ByteArrayInputStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QuestionReaderTest {

    private static final String FIRST = """
            {"id": "a", "question": "Why?", "evidence": "manual.pdf:1"}
            """;

    @Test
    void dragsAndMadqasFieldNamesGiveTheSameQuestion() {
        QuestionFile drag = read("""
                {"id": 7, "question": "Who?", "answers": ["Ada", ["A", 1.50]], "category": "people", "domain": "x", \
                "answer_locations": [{"document": "a.pdf", "page": 2}], "split": "Validation"}""");
        QuestionFile madqa = read("""
                {"id": "7", "question": "Who?", "answer_variants": [["Ada"], ["A", "1.50"]], "split": "dev", \
                "document_category": "people", "evidence": [{"document": "a.pdf", "page": "2"}], "domain": "x"}""");

        assertThat(drag).isEqualTo(madqa);
        QuestionLine line = drag.lines().getFirst();
        assertThat(line.answers()).containsExactly(List.of("Ada"), List.of("A", "1.50"));
        assertThat(line.split()).isEqualTo(Split.DEV);
        assertThat(line.category()).isEqualTo("people");
    }

    @ParameterizedTest
    @ValueSource(strings = {"{\"file\": \"a:b\", \"page\": 2.0}", "\"a:b:2\"", "[\"a:b:2\", \"a:b: 2\"]"})
    void evidenceMayTakeAnyOfDragsForms(String evidence) {
        QuestionFile file = read("{\"question\": \"Who?\", \"evidence\": " + evidence + "}");

        assertThat(file.lines().getFirst().evidence()).containsExactly(new Evidence("a:b", 2));
    }

    @Test
    void aQuestionWithoutAnIdIsNamedAfterItsPlace() {
        QuestionFile file = read(FIRST + "\n{\"question\": \"How?\", \"evidence\": \"a:1\"}");

        assertThat(file.lines()).extracting(QuestionLine::id).containsExactly("a", "q_1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"id": "a", "question": "How?", "evidence": "a:1"}                 | duplicate of the one on line 1
            {"evidence": "a:1"}                                                | 'question' is missing
            {"question": ["How?"], "evidence": "a:1"}                          | must be text
            {"question": "How?"}                                               | 'evidence' is missing
            {"question": "How?", "evidence": []}                               | names no page
            {"question": "How?", "document": "a", "page": "5-3"}               | must be a range
            {"question": "How?", "document": "a", "page": "1,234"}             | must be a whole number
            {"question": "How?", "evidence": "a:1", "split": "holdout"}        | must be train, dev or test
            {"question": "How?", "evidence": "a:1", "answer_locations": "a:2"} | but differ
            """)
    void aBadLineIsNamedWithItsFault(String line, String fault) {
        assertThatThrownBy(() -> read(FIRST + line))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith("questions.jsonl, line 2: ")
                .hasMessageContaining(fault);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            manual.pdf:9 | its last is 1
            Manual.docx:1 | Did you mean 'manual.pdf'?
            other.pdf:1  | no such document
            """)
    void evidenceOutsideTheCorpusIsRefusedWithAHint(String evidence, String hint) {
        QuestionFile file = read(FIRST + "{\"question\": \"How?\", \"evidence\": \"" + evidence + "\"}");

        assertThatThrownBy(() -> file.prepare(CorpusText.of(List.of(new Page("manual.pdf", 1, 1, "text"))), 1))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("questions.jsonl, line 2", hint);
    }

    private static QuestionFile read(String text) {
        return QuestionReader.read(new ByteArrayInputStream(text.getBytes(UTF_8)), "questions.jsonl");
    }
}
