package io.querysmith.engine.jinja;

import java.util.List;
import java.util.Map;

/** The tests that may follow {@code is}. */
final class Predicates {
    private Predicates() {}

    static boolean holds(String name, Object value, Arguments arguments) {
        Object other = arguments.get(0, "other");
        return switch (name) {
            case "defined" -> value != Values.Absent.UNDEFINED;
            case "undefined" -> value == Values.Absent.UNDEFINED;
            case "none" -> value == Values.Absent.NONE;
            case "iterable", "sequence" ->
                value instanceof List
                        || value instanceof Map
                        || value instanceof String
                        || value == Values.Absent.UNDEFINED;
            case "equalto", "eq", "==", "sameas" -> Operators.equal(value, other);
            case "ne", "!=" -> !Operators.equal(value, other);
            case "in" -> Operators.isIn(value, other);
            case "string",
                    "mapping",
                    "boolean",
                    "true",
                    "false",
                    "number",
                    "integer",
                    "float",
                    "odd",
                    "even",
                    "divisibleby" -> {
                Rendering rendering = Rendering.current();
                yield rendering
                        .getContext()
                        .getExpTest(name)
                        .evaluate(value, rendering, arguments.positional().toArray());
            }
            default -> throw JinjaException.unsupported("the test '%s'".formatted(name));
        };
    }
}
