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
import java.util.function.Predicate;

/** Reads labelled questions from JSONL, under DRAG's or MADQA's field names. */
public final class QuestionReader {

    private static final String EVIDENCE_FORM = "a list like [{\"document\": \"manual.pdf\", \"page\": 3}]";

    private QuestionReader() {}

    /**
     * The caller closes the stream.
     *
     * @param name what messages call the file
     */
    public static QuestionFile read(InputStream input, String name) {
        Map<String, QuestionLine> byId = new LinkedHashMap<>();
        JsonLines.forEach(input, name, fields -> {
            QuestionLine line = line(fields, byId.size());
            QuestionLine earlier = byId.putIfAbsent(line.id(), line);
            if (earlier != null) {
                throw line.location()
                        .problem("the id '%s' is a duplicate of the one on line %s. Give each question its own id."
                                .formatted(line.id(), earlier.location().line()));
            }
        });
        if (byId.isEmpty()) {
            throw new InvalidInputException(
                    name + " has no questions. Write one a line, with 'question' and 'evidence'.");
        }
        return new QuestionFile(name, List.copyOf(byId.values()));
    }

    private static QuestionLine line(Fields fields, int index) {
        return new QuestionLine(
                fields.location(),
                word(fields.optional("id")).orElse("q_" + index),
                question(fields.required("question")),
                fields.optional("answers", "answer_variants")
                        .map(QuestionReader::answers)
                        .orElse(List.of()),
                evidence(fields.required("evidence", "answer_locations")),
                fields.optional("split").flatMap(QuestionReader::split).orElse(null),
                word(fields.optional("category", "document_category")).orElse(null));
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

    private static List<List<String>> answers(Value answers) {
        return answers.items().stream()
                .map(alternative ->
                        alternative.items().stream().map(Value::trimmed).toList())
                .toList();
    }

    private static List<Evidence> evidence(Value evidence) {
        if (evidence.items().isEmpty()) {
            throw evidence.location()
                    .problem("'%s' names no page. Make it %s, or remove the line."
                            .formatted(evidence.name(), EVIDENCE_FORM));
        }
        return evidence.items().stream().map(QuestionReader::page).distinct().toList();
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
        return switch (split.trimmed().toLowerCase(Locale.ROOT)) {
            case "" -> Optional.empty();
            case "train" -> Optional.of(Split.TRAIN);
            case "dev", "val", "valid", "validation" -> Optional.of(Split.DEV);
            case "test" -> Optional.of(Split.TEST);
            default -> throw split.mustBe("train, dev or test");
        };
    }
}
