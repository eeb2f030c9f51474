package io.querysmith.formats;

import io.querysmith.contracts.data.Evidence;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.data.Split;
import io.querysmith.formats.table.Columns;
import io.querysmith.formats.table.Rows;
import io.querysmith.formats.text.Fields;
import io.querysmith.formats.text.Value;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/** Reads labelled questions from any table, under the usual column names and those of DRAG and MADQA. */
public final class QuestionReader {
    public static final Columns COLUMNS = Columns.of(List.of("question", "query"))
            .withListsIn(
                    "answers",
                    "answer_variants",
                    "evidence",
                    "answer_locations",
                    "document",
                    "documents",
                    "file",
                    "page",
                    "pages");

    private QuestionReader() {}

    /**
     * Rows that repeat a question add to its evidence and its answers. The caller closes the stream.
     *
     * @param name what messages call the file
     */
    public static QuestionFile read(InputStream input, String name) {
        var questions = new QuestionRows(name);
        Rows.forEach(input, name, COLUMNS, row -> {
            QuestionLine line = line(row, questions.size(), Value::trimmed, EvidenceReader::required);
            questions.addOrMerge(line, word(row.optional("id")).isPresent());
        });
        return questions.file();
    }

    /** For a data set, whose test questions may come without their labels. */
    public static QuestionFile withOptionalEvidence(List<Fields> rows, String name) {
        var questions = new QuestionRows(name);
        rows.forEach(row -> questions.add(line(row, questions.size(), Value::text, EvidenceReader::optionalPages)));
        return questions.file();
    }

    /** ANLS* tells composed accents from decomposed ones, so scores equal DRAG's only if answers are left alone. */
    public static List<List<String>> answersAsWritten(Value answers) {
        return answers(answers, Value::text);
    }

    public static Optional<Split> splitNamed(String name) {
        return switch (name.strip().toLowerCase(Locale.ROOT)) {
            case "train", "training" -> Optional.of(Split.TRAIN);
            case "dev", "development", "val", "valid", "validation" -> Optional.of(Split.DEV);
            case "test", "testing" -> Optional.of(Split.TEST);
            default -> Optional.empty();
        };
    }

    private static QuestionLine line(
            Fields fields, int index, Function<Value, String> answerText, Function<Fields, List<Evidence>> evidence) {
        return new QuestionLine(
                fields.location(),
                word(fields.optional("id")).orElse("q_" + index),
                question(fields.requiredFirst("question", "query")),
                fields.optional("answers", "answer_variants")
                        .map(answers -> answers(answers, answerText))
                        .orElseGet(() -> answer(fields, answerText)),
                evidence.apply(fields),
                fields.optional("split").flatMap(QuestionReader::split).orElse(null),
                word(fields.optional("category", "document_category")).orElse(null),
                word(fields.optional("domain")).orElse(null),
                fields.optional("synthetic").map(Value::flag).orElse(false));
    }

    static String question(Value question) {
        String text = question.nonBlank();
        if (text.length() > Question.MAX_LENGTH) {
            throw question.location()
                    .problem("the question has %s characters, and the limit is %s. Shorten it."
                            .formatted(text.length(), Question.MAX_LENGTH));
        }
        return text;
    }

    private static Optional<String> word(Optional<Value> value) {
        return value.map(Value::trimmed).filter(Predicate.not(String::isEmpty));
    }

    /** A bare value among the alternatives is an answer of one item. */
    private static List<List<String>> answers(Value answers, Function<Value, String> text) {
        return answers.items().stream()
                .map(alternative -> alternative.items().stream().map(text).toList())
                .toList();
    }

    private static List<List<String>> answer(Fields fields, Function<Value, String> text) {
        return fields.optional("answer")
                .filter(answer ->
                        answer.json().isContainerNode() || !answer.trimmed().isEmpty())
                .map(answer -> answers(answer, text))
                .orElse(List.of());
    }

    private static Optional<Split> split(Value split) {
        return word(Optional.of(split))
                .map(name -> splitNamed(name).orElseThrow(() -> split.mustBe("train, dev or test")));
    }
}
