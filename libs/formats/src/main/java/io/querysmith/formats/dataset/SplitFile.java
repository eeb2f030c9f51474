package io.querysmith.formats.dataset;

import static java.util.stream.Collectors.toCollection;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.formats.text.Fields;
import io.querysmith.formats.text.JsonValues;
import io.querysmith.formats.text.UserFiles;
import io.querysmith.formats.text.Value;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Stream;

/** Reads the question ids of one of DRAG's split files. */
public final class SplitFile {

    private SplitFile() {}

    /** A file without ids is refused, since it would exclude nothing, and leak test questions unseen. */
    public static Set<String> read(Path file) {
        Set<String> ids = UserFiles.read(file, JsonValues::read).stream()
                .flatMap(SplitFile::ids)
                .collect(toCollection(LinkedHashSet::new));
        if (ids.isEmpty()) {
            throw new InvalidInputException(file + " names no questions. Write it as [{\"question_id\": \"q1\"}, ...],"
                    + " or as an object with that list under 'items'.");
        }
        return ids;
    }

    private static Stream<String> ids(Value entry) {
        if (!entry.json().isObject()) {
            return Stream.of(entry.nonBlank());
        }
        Fields fields = entry.fields();
        return fields.optional("items")
                .map(items -> items.items().stream().flatMap(SplitFile::ids))
                .orElseGet(() ->
                        fields.optional("question_id").or(() -> fields.optional("id")).map(Value::nonBlank).stream());
    }
}
