package io.querysmith.formats;

import com.fasterxml.jackson.databind.node.TextNode;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.data.Evidence;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.data.Split;
import io.querysmith.formats.text.Fields;
import io.querysmith.formats.text.JsonLines;
import io.querysmith.formats.text.Value;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads labelled questions from JSONL, under DRAG's or MADQA's field names. */
public final class QuestionReader {

    private static final String EVIDENCE_FORM = "a list like [{\"document\": \"manual.pdf\", \"page\": 3}]";

    /** How labels are read, which is where a data folder and a data set differ. */
    private record Labels(Function<Value, List<List<String>>> answers, Function<Fields, List<Evidence>> evidence) {}

    private QuestionReader() {}

    /**
     * The caller closes the stream.
     *
     * @param name what messages call the file
     */
    public static QuestionFile read(InputStream input, String name) {
        return read(
                action -> JsonLines.forEach(input, name, action),
                name,
                new Labels(answers -> answers(answers, Value::trimmed), QuestionReader::requiredEvidence));
    }

    /** For a data set, whose test questions may come without their labels. */
    public static QuestionFile withOptionalEvidence(List<Fields> rows, String name) {
        return read(
                rows::forEach,
                name,
                new Labels(
                        QuestionReader::answersAsWritten,
                        row -> row.optional("evidence", "answer_locations")
                                .map(QuestionReader::evidence)
                                .orElse(List.of())));
    }

    /** ANLS* tells composed accents from decomposed ones, so scores equal DRAG's only if answers are left alone. */
    public static List<List<String>> answersAsWritten(Value answers) {
        return answers(answers, Value::text);
    }

    public static Optional<Split> splitNamed(String name) {
        return switch (name.strip().toLowerCase(Locale.ROOT)) {
            case "train" -> Optional.of(Split.TRAIN);
            case "dev", "val", "valid", "validation" -> Optional.of(Split.DEV);
            case "test" -> Optional.of(Split.TEST);
            default -> Optional.empty();
        };
    }

    private static QuestionFile read(Consumer<Consumer<Fields>> rows, String name, Labels labels) {
        Map<String, QuestionLine> byId = new LinkedHashMap<>();
        rows.accept(fields -> {
            QuestionLine line = line(fields, byId.size(), labels);
            QuestionLine earlier = byId.putIfAbsent(line.id(), line);
            if (earlier != null) {
                throw line.location()
                        .problem("the id '%s' is a duplicate of the one on %s %s. Give each question its own id."
                                .formatted(
                                        line.id(),
                                        earlier.location().unit(),
                                        earlier.location().line()));
            }
        });
        if (byId.isEmpty()) {
            throw new InvalidInputException(
                    name + " has no questions. Write one a line, with 'question' and 'evidence'.");
        }
        return new QuestionFile(name, List.copyOf(byId.values()));
    }

    private static QuestionLine line(Fields fields, int index, Labels labels) {
        return new QuestionLine(
                fields.location(),
                word(fields.optional("id")).orElse("q_" + index),
                question(fields.required("question")),
                fields.optional("answers", "answer_variants")
                        .map(labels.answers())
                        .orElse(List.of()),
                labels.evidence().apply(fields),
                fields.optional("split").flatMap(QuestionReader::split).orElse(null),
                word(fields.optional("category", "document_category")).orElse(null),
                word(fields.optional("domain")).orElse(null),
                fields.optional("synthetic").map(Value::flag).orElse(false));
    }

    private static String question(Value question) {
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

    private static List<Evidence> requiredEvidence(Fields fields) {
        Value evidence = fields.required("evidence", "answer_locations");
        if (evidence.items().isEmpty()) {
            throw evidence.location()
                    .problem("'%s' names no page. Make it %s, or remove the line."
                            .formatted(evidence.name(), EVIDENCE_FORM));
        }
        return evidence(evidence);
    }

    public static List<Evidence> evidence(Value evidence) {
        return evidence.items().stream()
                .flatMap(QuestionReader::pages)
                .distinct()
                .toList();
    }

    /** Hugging Face's library may store a list of objects as one object of lists. */
    private static Stream<Evidence> pages(Value item) {
        if (!item.json().path("document").isArray()) {
            return Stream.of(page(item));
        }
        List<Value> documents = item.fields().required("document").items();
        List<Value> pages = item.fields().required("page").items();
        if (documents.size() != pages.size()) {
            throw item.mustBe(EVIDENCE_FORM);
        }
        return IntStream.range(0, pages.size())
                .mapToObj(i ->
                        new Evidence(documents.get(i).nonBlank(), pages.get(i).pageNumber()));
    }

    /** DRAG also writes {@code file} for {@code document}, and both parts as one string, {@code name:page}. */
    private static Evidence page(Value item) {
        if (item.json().isObject()) {
            Fields fields = item.fields();
            return new Evidence(
                    fields.required("document", "file").nonBlank(),
                    fields.required("page", "page_number").pageNumber());
        }
        String text = item.json().asText();
        int colon = text.lastIndexOf(':');
        if (colon < 0) {
            throw item.mustBe(EVIDENCE_FORM);
        }
        return new Evidence(
                new Value("document", new TextNode(text.substring(0, colon)), item.location()).nonBlank(),
                new Value("page", new TextNode(text.substring(colon + 1)), item.location()).pageNumber());
    }

    private static Optional<Split> split(Value split) {
        return word(Optional.of(split))
                .map(name -> splitNamed(name).orElseThrow(() -> split.mustBe("train, dev or test")));
    }
}
