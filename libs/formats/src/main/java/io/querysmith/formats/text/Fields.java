package io.querysmith.formats.text;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** The fields of one object in a user's file. A name's letter case and the spaces around it do not matter. */
public final class Fields {

    private static final Pattern GAPS = Pattern.compile("[\\s\\p{Z}-]+");

    private final Map<String, Value> values = new HashMap<>();
    private final Set<String> repeated = new HashSet<>();
    private final Location location;

    public Fields(Collection<Map.Entry<String, JsonNode>> fields, Location location) {
        this.location = location;
        for (var field : fields) {
            String name = key(field.getKey());
            if (!field.getValue().isNull() && values.put(name, new Value(name, field.getValue(), location)) != null) {
                repeated.add(name);
            }
        }
    }

    static Fields of(JsonNode object, Location location) {
        return new Fields(object.properties(), location);
    }

    /** What a field is asked for by: {@code " Page Number"} is {@code page_number}. */
    public static String key(String name) {
        return GAPS.matcher(name.toLowerCase(Locale.ROOT))
                .replaceAll(" ")
                .strip()
                .replace(' ', '_');
    }

    public Location location() {
        return location;
    }

    /** The field that has any of these names, unless it is absent or null. */
    public Optional<Value> optional(String... names) {
        List<Value> found = Arrays.stream(names)
                .filter(values::containsKey)
                .map(this::unique)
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

    /** The first of these fields that is there, for names that some files use for something else. */
    public Optional<Value> first(String... names) {
        return Arrays.stream(names).filter(values::containsKey).findFirst().map(this::unique);
    }

    public Value requiredFirst(String... names) {
        return first(names).orElseGet(() -> required(names));
    }

    private Value unique(String name) {
        if (repeated.contains(name)) {
            throw location.problem("the field '" + name + "' appears twice. Keep one.");
        }
        return Objects.requireNonNull(values.get(name));
    }
}
