package io.querysmith.cli.drag;

import static java.util.stream.Collectors.joining;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.formats.drag.RowFormat;
import java.util.Arrays;

/** Reads the names of formats, which DRAG spells with hyphens in one script and underscores in the other. */
final class FormatNames {
    static final String ALL = "all";

    private FormatNames() {}

    static <T extends RowFormat> T find(String name, T[] formats) {
        return Arrays.stream(formats)
                .filter(format -> format.wireName().equalsIgnoreCase(name.replace('-', '_')))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException("'%s' is not a format. Use %s or %s."
                        .formatted(
                                name,
                                Arrays.stream(formats).map(RowFormat::wireName).collect(joining(", ")),
                                ALL)));
    }
}
