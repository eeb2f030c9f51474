package io.querysmith.engine.jinja;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** The filters that a template may use. Jinjava's others can render text, or make a value of any size. */
final class Filters {
    private Filters() {}

    static Object apply(String name, Object value, Arguments arguments) {
        return switch (name) {
            case "upper", "lower", "capitalize", "title" -> jinjavas(name, Printer.str(value));
            case "int" -> ((Number) jinjavas(name, value instanceof Number ? value : Printer.str(value))).longValue();
            case "string", "safe" -> Printer.str(value);
            case "trim" -> Text.strip(Printer.str(value), arguments.get(0, "chars"));
            case "replace" -> Text.replace(Printer.str(value), arguments);
            case "tojson" -> Printer.json(value, arguments);
            case "default", "d" -> orDefault(value, arguments);
            case "length", "count" ->
                value instanceof String text
                        ? Text.length(text)
                        : Values.items(value).size();
            case "items" -> value == Values.Absent.UNDEFINED ? List.of() : Values.pairs(value);
            case "dictsort" ->
                Values.pairs(value).stream()
                        .sorted(Comparator.comparing(
                                pair -> Values.text(pair.getFirst()).toLowerCase(Locale.ROOT)))
                        .toList();
            case "reverse" -> Operators.slice(value, Values.Absent.NONE, Values.Absent.NONE, -1L);
            default -> ofItems(name, value, arguments);
        };
    }

    private static Object ofItems(String name, Object value, Arguments arguments) {
        return switch (name) {
            case "list" -> Values.items(value);
            case "first" -> Values.item(Values.items(value), 0L);
            case "last" -> Values.item(Values.items(value), -1L);
            case "join" -> Text.join(Values.text(arguments.get(0, "d", "")), Values.items(value));
            case "map" ->
                Values.items(value).stream()
                        .map(item -> mapped(item, arguments))
                        .toList();
            case "select", "reject", "selectattr", "rejectattr" ->
                Values.items(value).stream()
                        .filter(item -> name.startsWith("select")
                                == (name.endsWith("attr")
                                        ? passes(Values.item(item, arguments.text(0)), arguments.after(1))
                                        : passes(item, arguments)))
                        .toList();
            default -> throw JinjaException.unsupported("the filter '%s'".formatted(name));
        };
    }

    private static Object jinjavas(String name, Object value) {
        Rendering rendering = Rendering.current();
        return rendering.getContext().getFilter(name).filter(value, rendering);
    }

    private static Object orDefault(Object value, Arguments arguments) {
        boolean lacking =
                Values.isTrue(arguments.get(1, "boolean")) ? !Values.isTrue(value) : value == Values.Absent.UNDEFINED;
        return lacking ? arguments.get(0, "default_value", "") : value;
    }

    private static Object mapped(Object item, Arguments arguments) {
        Budget budget = Rendering.current().budget();
        budget.step();
        return arguments.positional().isEmpty()
                ? Values.item(item, arguments.get(0, "attribute"))
                : budget.made(apply(arguments.text(0), item, arguments.after(1)));
    }

    private static boolean passes(Object item, Arguments test) {
        Rendering.current().budget().step();
        return test.positional().isEmpty() ? Values.isTrue(item) : Predicates.holds(test.text(0), item, test.after(1));
    }
}
