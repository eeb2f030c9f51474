package io.querysmith.engine.jinja;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The methods that a template may call. As in transformers' sandbox, none changes its object. */
final class Methods {
    private Methods() {}

    static Object call(Object owner, String name, Arguments arguments) {
        return switch (owner) {
            case String text -> ofText(text, name, arguments);
            case Map<?, ?> map -> ofMap(map, name, arguments);
            default -> throw Values.misuse(owner, "something with a method '%s'".formatted(name));
        };
    }

    private static Object ofText(String text, String name, Arguments arguments) {
        Object first = arguments.get(0, "sep");
        return switch (name) {
            case "strip" -> Text.strip(text, first);
            case "lstrip" -> Text.stripStart(text, first);
            case "rstrip" -> Text.stripEnd(text, first);
            case "startswith" -> oneOrMany(first).anyMatch(text::startsWith);
            case "endswith" -> oneOrMany(first).anyMatch(text::endsWith);
            case "split" ->
                arguments.positional().isEmpty() && arguments.named().isEmpty()
                        ? Text.words(text)
                        : Text.split(text, Values.text(first), Values.whole(arguments.get(1, "maxsplit", -1L)));
            case "find" -> Text.find(text, arguments.text(0));
            case "join" -> Text.join(text, Values.items(first));
            case "replace", "upper", "lower", "capitalize", "title" -> Filters.apply(name, text, arguments);
            default -> throw unsupported(name);
        };
    }

    private static Object ofMap(Map<?, ?> map, String name, Arguments arguments) {
        return switch (name) {
            case "get" -> {
                Object value = Values.item(map, arguments.get(0, "key"));
                yield value == Values.Absent.UNDEFINED ? arguments.get(1, "default") : value;
            }
            case "items" -> Values.pairs(map);
            case "keys" -> Values.items(map);
            case "values" -> Values.pairs(map).stream().map(List::getLast).toList();
            default -> throw unsupported(name);
        };
    }

    private static Stream<String> oneOrMany(Object texts) {
        return (texts instanceof List<?> many ? many : List.of(texts)).stream().map(Values::text);
    }

    private static JinjaException unsupported(String name) {
        return JinjaException.unsupported("the method '%s'".formatted(name));
    }
}
