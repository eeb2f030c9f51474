package io.querysmith.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.data.Evidence;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.json.Json;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Questions as people save them. */
class QuestionTablesTest {
    private static final String CSV = """
            question,document,page,answer,split
            "Où est le café, ""Le Coin""?",résumé.pdf,3,Ici,train
            Why; and when?,b.md,1,,test
            """;

    private static final List<Question> CLEAN = List.of(
            new Question(
                    "q_0",
                    "Où est le café, \"Le Coin\"?",
                    List.of(List.of("Ici")),
                    List.of(new Evidence("résumé.pdf", 3)),
                    Split.TRAIN,
                    null,
                    null),
            new Question("q_1", "Why; and when?", List.of(), List.of(new Evidence("b.md", 1)), Split.TEST, null, null));

    static Stream<Arguments> sameQuestions() {
        return Stream.of(
                Arguments.of("clean.csv", CSV.getBytes(UTF_8)),
                Arguments.of(
                        "marked.csv", ("\uFEFF" + CSV).replace("\n", "\r\n").getBytes(UTF_8)),
                Arguments.of("wide.csv", CSV.getBytes(StandardCharsets.UTF_16)),
                Arguments.of("windows.csv", CSV.getBytes(Charset.forName("windows-1252"))),
                Arguments.of(
                        "decomposed.csv",
                        Normalizer.normalize(CSV, Normalizer.Form.NFD).getBytes(UTF_8)),
                Arguments.of("titled.csv", ("Question\n[Draft] of \"May\",,\n\n" + CSV + ",,,,\n\n").getBytes(UTF_8)),
                Arguments.of("german.csv", """
                        sep=;
                         Query ;FILE;Page Number;Answer;Split;Notes;Notes
                         "Où est le café, ""Le Coin""?" ; résumé.pdf ;3,0;Ici;Train;a;b

                        "Why; and when?";b.md;1.0;;TEST
                        """.getBytes(UTF_8)),
                Arguments.of("unquoted.tsv", """
                        \tquestion\tevidence\tanswers\tsplit\tnote
                        0\tOù est le café, "Le Coin"?\trésumé.pdf:3\t['Ici']\ttrain\t"Odd" quoting
                        1\tWhy; and when?\t[{"document": "b.md", "page": 1}]\t\ttest
                        """.getBytes(UTF_8)),
                Arguments.of(
                        "wrapped.json",
                        Json.write(Map.of("version", 2, "questions", CLEAN)).getBytes(UTF_8)),
                Arguments.of("array.jsonl", Json.write(CLEAN).getBytes(UTF_8)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("sameQuestions")
    void everyWayOfSavingGivesTheCleanFilesQuestions(String name, byte[] file) {
        assertThat(read(name, file)).isEqualTo(CLEAN);
    }

    @Test
    void aWorkbookIsReadFromTheSheetThatHasTheColumns() throws IOException {
        byte[] file = workbook(book -> {
            book.newWorksheet("Read me").value(0, 0, "Fill in the next sheet");
            Worksheet sheet = book.newWorksheet("Questions");
            sheet.value(0, 0, "Spring survey");
            fill(sheet, 2, "Question", "Document", "Page", "Answer", "Split");
            fill(sheet, 3, CLEAN.getFirst().question(), "résumé.pdf", 3.0, "Ici", "train");
            fill(sheet, 5, CLEAN.getLast().question(), "b.md", "1", "", "test", "a remark in the margin");
        });

        assertThat(read("questions.xlsx", file)).isEqualTo(CLEAN);
    }

    @Test
    void aWorkbooksDatesAndPercentagesAreNotTheNumbersThatItStores() throws IOException {
        byte[] file = workbook(book -> {
            Worksheet sheet = book.newWorksheet("Questions");
            fill(sheet, 0, "question", "document", "answer");
            fill(sheet, 1, "When?", 2024, 45413);
            sheet.style(1, 2).format("dd.mm.yyyy").set();
            fill(sheet, 2, "How much?", 2024, 0.125);
            sheet.style(2, 2).format("0.0%").set();
        });

        assertThat(read("questions.xlsx", file))
                .map(question -> question.answers().getFirst().getFirst())
                .containsExactly("2024-05-01", "12.5%");
    }

    @Test
    void twoSheetsOfQuestionsAreAmbiguous() throws IOException {
        byte[] file = workbook(book ->
                Stream.of("May", "June").forEach(name -> fill(book.newWorksheet(name), 0, "question", "document")));

        assertThatThrownBy(() -> read("questions.xlsx", file)).hasMessageContaining("more than one sheet: May, June");
    }

    @Test
    void rowsThatRepeatAQuestionAddEvidenceAndAnswers() {
        List<Question> questions = read("q.csv", """
                question,document,page,answer
                Why?,a,"1, 3-4",Because
                How?,b,1,
                Why?,b,2,So
                Why?,a,1,So
                """.getBytes(UTF_8));

        assertThat(questions).extracting(Question::id).containsExactly("q_0", "q_1");
        assertThat(questions.getFirst().evidence())
                .map(page -> page.document() + page.page())
                .containsExactly("a1", "a3", "a4", "b2");
        assertThat(questions.getFirst().answers()).containsExactly(List.of("Because"), List.of("So"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Why?,a,1                                                 | has no header
            question,document/"Two/lines",a/Why, then?,a             | line 4: this row has 3 cells, and the header 2
            question,document/"Why?,a/How?,b                         | line 2: a cell begins with a quotation mark
            question,document,page,Page/Why?,a,1,2                   | 'page' appears twice
            question,document,answers/Why?,a,['one' 'two']           | 'answers' begins as a list
            question,document,page/,a,1                               | line 2: the field 'question' is missing
            question,document,page/Why?,a,iv                         | must be a whole number
            question,document,split/Why?,a,train/Why?,b,test         | line 3: this repeats the question of line 2 in another split
            """)
    void anAmbiguousFileIsRefusedWithItsCause(String lines, String cause) {
        assertThatThrownBy(() -> read("q.csv", lines.replace('/', '\n').getBytes(UTF_8)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void strayQuotationMarksInATsvFileSwallowNoRows() {
        byte[] file = "question\tdocument\n\"Why?\ta\nHow?\tb\nIs it 27\"\tc\n".getBytes(UTF_8);

        assertThat(read("q.tsv", file)).extracting(Question::question).containsExactly("\"Why?", "How?", "Is it 27\"");
    }

    @Test
    void aQuotationBesideADocumentIsNoPageAndARowIsNoHeader() {
        byte[] file =
                "question,document,evidence,category,\nWhen?,a.md,It opens at 9:30,Question,a note\n".getBytes(UTF_8);

        assertThat(read("q.csv", file))
                .flatMap(Question::evidence)
                .containsExactly(new Evidence("a.md", EvidenceReader.WHOLE_DOCUMENT));
    }

    @Test
    void parquetsDatesAndDecimalsAreNotTheNumbersThatItStores() throws IOException {
        try (InputStream file = getClass().getResourceAsStream("dataset/typed.parquet")) {
            assertThat(read("q.parquet", file.readAllBytes()))
                    .singleElement()
                    .extracting(Question::answers, Question::category)
                    .containsExactly(List.of(List.of("12.50")), "2024-05-01");
        }
    }

    @Test
    void nestingIsLimited() {
        assertThatThrownBy(() -> read("q.jsonl", ("{\"question\": " + "[".repeat(100_000)).getBytes(UTF_8)))
                .hasMessageContaining("nested more than 1000 deep");
    }

    private static List<Question> read(String name, byte[] file) {
        return QuestionReader.read(new ByteArrayInputStream(file), name).lines().stream()
                .map(line -> line.in(Objects.requireNonNullElse(line.split(), Split.TRAIN)))
                .toList();
    }

    private static byte[] workbook(Consumer<Workbook> content) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var book = new Workbook(bytes, "test", null)) {
            content.accept(book);
        }
        return bytes.toByteArray();
    }

    private static void fill(Worksheet sheet, int row, Object... cells) {
        for (int column = 0; column < cells.length; column++) {
            if (cells[column] instanceof Number number) {
                sheet.value(row, column, number);
            } else {
                sheet.value(row, column, (String) cells[column]);
            }
        }
    }
}
