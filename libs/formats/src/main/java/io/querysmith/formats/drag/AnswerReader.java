package io.querysmith.formats.drag;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.formats.text.Fields;
import io.querysmith.formats.text.Value;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads what a model answered and cited. Nothing checked their types, so any JSON is taken, as the scorers take it. */
public final class AnswerReader {

    private AnswerReader() {}

    /** A lone value is a list of one. */
    public static List<String> answer(Value answer) {
        return answer.items().stream().map(item -> asPythonPrints(item.json())).toList();
    }

    /** What names no file is dropped. A page that is not a whole number, such as "3", is no page. */
    public static List<DragTrajectory.Citation> citations(Value citations) {
        return citations.items().stream()
                .filter(item -> item.json().isObject())
                .flatMap(item -> citation(item.fields()).stream())
                .toList();
    }

    private static Optional<DragTrajectory.Citation> citation(Fields fields) {
        Integer page = fields.optional("page")
                .map(Value::json)
                .filter(json -> json.canConvertToExactIntegral() && json.canConvertToInt())
                .map(JsonNode::intValue)
                .orElse(null);
        return Stream.of("file", "document")
                .flatMap(name -> fields.optional(name).stream())
                .filter(name -> name.json().isValueNode())
                .map(Value::trimmed)
                .filter(name -> !name.isEmpty())
                .findFirst()
                .map(name -> new DragTrajectory.Citation(name, page));
    }

    private static String asPythonPrints(JsonNode item) {
        if (item.isNull()) {
            return "None";
        }
        if (item.isBoolean()) {
            return item.booleanValue() ? "True" : "False";
        }
        return item.isContainerNode() ? item.toString() : item.asText();
    }
}
