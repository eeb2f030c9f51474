package io.querysmith.engine.jinja;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a template computes with: JSON's values as strings, numbers, lists and maps, read as Python reads them. */
final class Values {
    /** Jinjava has only null for both, but templates tell them apart. */
    enum Absent {
        NONE,
        UNDEFINED
    }

    private Values() {}

    static Object of(JsonNode json) {
        return switch (json.getNodeType()) {
            case STRING -> json.asText();
            case BOOLEAN -> json.asBoolean();
            case NUMBER -> numberOf(json);
            case ARRAY -> json.valueStream().map(Values::of).toList();
            case OBJECT -> {
                Map<String, Object> map = new LinkedHashMap<>();
                json.forEachEntry((key, value) -> map.put(key, of(value)));
                yield map;
            }
            default -> Absent.NONE;
        };
    }

    private static Object numberOf(JsonNode json) {
        if (!json.isIntegralNumber()) {
            return json.asDouble();
        }
        return json.canConvertToLong() ? (Object) json.asLong() : json.bigIntegerValue();
    }

    static Object orUndefined(@Nullable Object value) {
        return requireNonNullElse(value, Absent.UNDEFINED);
    }

    static boolean isTrue(Object value) {
        return switch (value) {
            case Absent _ -> false;
            case Boolean truth -> truth;
            case Number number -> number.doubleValue() != 0;
            case String text -> !text.isEmpty();
            case List<?> list -> !list.isEmpty();
            case Map<?, ?> map -> !map.isEmpty();
            default -> true;
        };
    }

    /** What a loop goes through. */
    static List<?> items(Object value) {
        return switch (value) {
            case Absent.UNDEFINED -> List.of();
            case List<?> list -> list.stream().map(Values::orUndefined).toList();
            case Map<?, ?> map -> List.copyOf(map.keySet());
            case String text -> {
                Budget.allowItems(text.length());
                yield text.codePoints().mapToObj(Character::toString).toList();
            }
            default -> throw misuse(value, "a list");
        };
    }

    static List<List<Object>> pairs(Object value) {
        if (!(value instanceof Map<?, ?> map)) {
            throw misuse(value, "a dictionary");
        }
        return map.entrySet().stream()
                .map(entry -> List.of(entry.getKey(), orUndefined(entry.getValue())))
                .toList();
    }

    /** An attribute or a subscript, which to Jinja are the same. */
    static Object item(Object owner, Object key) {
        return switch (owner) {
            case Absent.UNDEFINED -> throw new JinjaException("it reads '%s' of something undefined".formatted(key));
            case Map<?, ?> map -> orUndefined(map.get(Printer.str(key)));
            case Loop.State loop -> loop.attribute(text(key));
            case List<?> list
            when key instanceof Long index && index >= -list.size() && index < list.size() ->
                orUndefined(list.get(Math.floorMod(index, list.size())));
            case String text when key instanceof Long index -> Text.character(text, index);
            default -> Absent.UNDEFINED;
        };
    }

    static String text(Object value) {
        if (value instanceof String text) {
            return text;
        }
        throw misuse(value, "text");
    }

    static long whole(Object value) {
        if (value instanceof Long || value instanceof Integer) {
            return ((Number) value).longValue();
        }
        throw misuse(value, "a whole number");
    }

    static JinjaException misuse(Object value, String expected) {
        String given = switch (value) {
            case Absent.NONE -> "none";
            case Absent.UNDEFINED -> "something undefined";
            case String _ -> "text";
            case Number _ -> "a number";
            case List<?> _ -> "a list";
            case Map<?, ?> _ -> "a dictionary";
            default -> "another value";
        };
        return new JinjaException("it uses %s as %s".formatted(given, expected));
    }
}
