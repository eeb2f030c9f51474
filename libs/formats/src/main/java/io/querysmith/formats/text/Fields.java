package io.querysmith.formats.text;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The fields of one object in a user's file. A name's letter case and the spaces around it do not matter. */
public final class Fields {

    private final Map<String, Value> values;
    private final Location location;

    private Fields(Map<String, Value> values, Location location) {
        this.values = values;
        this.location = location;
    }

    static Fields of(JsonNode object, Location location) {
        Map<String, Value> values = new HashMap<>();
        for (var field : object.properties()) {
            String name = field.getKey().strip().toLowerCase(Locale.ROOT);
            if (!field.getValue().isNull() && values.put(name, new Value(name, field.getValue(), location)) != null) {
                throw location.problem("the field '" + name + "' appears twice. Keep one.");
            }
        }
        return new Fields(values, location);
    }

    public Location location() {
        return location;
    }

    /** The field that has any of these names, unless it is absent or null. */
    public Optional<Value> optional(String... names) {
        List<Value> found = Arrays.stream(names)
                .filter(values::containsKey)
                .map(values::get)
                .toList();
        if (found.stream().map(Value::json).distinct().count() > 1) {
            throw location.problem("'%s' and '%s' name the same thing, but differ. Keep one."
                    .formatted(found.getFirst().name(), found.getLast().name()));
        }
        return found.stream().findFirst();
    }

    public Value required(String... names) {
        return optional(names)
                .orElseThrow(
                        () -> location.problem("the field '" + names[0] + "' is missing or null. Give it a value."));
    }
}
