package io.querysmith.formats.table;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.formats.text.Fields;
import java.util.List;
import java.util.Set;

/**
 * What a reader expects of a table.
 *
 * @param required the columns that mark the header, each under all its names
 * @param lists the columns whose cells may hold a list, written as JSON or as Python prints it
 */
public record Columns(List<List<String>> required, Set<String> lists) {
    @SafeVarargs
    public static Columns of(List<String>... required) {
        return new Columns(List.of(required), Set.of());
    }

    public Columns withListsIn(String... columns) {
        return new Columns(required, Set.of(columns));
    }

    boolean areAmong(List<String> names) {
        Set<String> keys = names.stream().map(Fields::key).collect(toSet());
        return required.stream().allMatch(column -> column.stream().anyMatch(keys::contains));
    }

    InvalidInputException missingFrom(String name) {
        return new InvalidInputException(
                "%s has no header: none of its first %d rows names the columns %s. Add one that does."
                        .formatted(
                                name,
                                Grid.HEADER_WITHIN,
                                required.stream()
                                        .map(column -> "'" + column.getFirst() + "'")
                                        .collect(joining(" and "))));
    }
}
