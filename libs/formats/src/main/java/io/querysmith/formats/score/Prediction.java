package io.querysmith.formats.score;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.formats.drag.AnswerReader;
import io.querysmith.formats.drag.DragTrajectory;
import io.querysmith.formats.text.Fields;
import io.querysmith.formats.text.JsonValues;
import io.querysmith.formats.text.Location;
import io.querysmith.formats.text.UserFiles;
import io.querysmith.formats.text.Value;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * One line of a file of answers, as MADQA's scorer reads it.
 *
 * @param steps the searches that it took, or else the turns, or else 0
 */
public record Prediction(
        Location location,
        Optional<String> id,
        Optional<String> question,
        List<String> answer,
        List<DragTrajectory.Citation> citations,
        int steps) {

    static List<Prediction> read(Path file) {
        List<Fields> rows = UserFiles.read(file, JsonValues::objects);
        if (rows.stream().allMatch(row -> row.optional("answer").isEmpty())) {
            throw new InvalidInputException(file + " has no answers. Write one a line, with 'question' and 'answer'.");
        }
        return rows.stream().map(Prediction::of).toList();
    }

    private static Prediction of(Fields row) {
        Optional<String> id = row.optional("id").map(Value::trimmed);
        int searches = row.optional("search_history")
                .map(history -> history.items().size())
                .orElse(0);
        return new Prediction(
                row.location(),
                id,
                (id.isEmpty() ? Optional.of(row.required("question")) : row.optional("question")).map(Value::trimmed),
                row.optional("answer").map(AnswerReader::answer).orElse(List.of()),
                row.optional("citations").map(AnswerReader::citations).orElse(List.of()),
                searches > 0
                        ? searches
                        : row.optional("iterations").map(Value::count).orElse(0));
    }
}
