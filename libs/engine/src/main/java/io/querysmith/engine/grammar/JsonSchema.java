package io.querysmith.engine.grammar;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns a JSON Schema into a rule for texts that it accepts: not all of them, since properties keep their order. */
public final class JsonSchema {
    private static final Set<String> BOUNDS = Set.of("minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum");
    private static final Set<String> SHAPING = Set.of(
            "properties",
            "required",
            "additionalProperties",
            "items",
            "prefixItems",
            "minItems",
            "maxItems",
            "minLength",
            "maxLength",
            "enum",
            "const",
            "$ref",
            "anyOf",
            "allOf");
    private static final Pattern UNENFORCED = Pattern.compile(
            "pattern|format|multipleOf|oneOf|not|if|contains|uniqueItems|propertyNames|(pattern|min|max)Properties"
                    + "|dependen\\w+|unevaluated\\w+|\\$dynamicRef");
    private static final List<String> TYPES = List.of("object", "array", "string", "number", "boolean", "null");

    private final JsonNode root;
    private final boolean strict;
    private final Map<String, Rule> referred = new HashMap<>();
    private final Deque<String> undefined = new ArrayDeque<>();

    private JsonSchema(JsonNode root, boolean strict) {
        this.root = root;
        this.strict = strict;
    }

    /**
     * The rule for the texts that the schema allows.
     *
     * @throws GrammarException if the schema is malformed, or asks for something that a rule cannot enforce
     */
    public static Rule exactly(JsonNode schema) {
        return new JsonSchema(schema, true).whole();
    }

    /** Passes over what a rule cannot enforce. */
    public static Rule asFarAsPossible(JsonNode schema) {
        return new JsonSchema(schema, false).whole();
    }

    /** References are followed one after another, so that a long chain of them is no deep recursion. */
    private Rule whole() {
        Rule rule = reference("#");
        while (!undefined.isEmpty()) {
            String path = undefined.pop();
            requireNonNull(referred.get(path)).define(rule(root.at(path.substring(1)), path));
        }
        return rule;
    }

    private Rule reference(String path) {
        if (!path.matches("#(/.*)?") || root.at(path.substring(1)).isMissingNode()) {
            throw new GrammarException("The $ref '%s' names no place in the schema.".formatted(path));
        }
        return referred.computeIfAbsent(path, _ -> {
            undefined.add(path);
            return Rule.undefined();
        });
    }

    private Rule rule(JsonNode schema, String path) {
        if (schema.isMissingNode() || schema.equals(BooleanNode.TRUE)) {
            return JsonRules.VALUE;
        }
        if (!schema.isObject()) {
            throw new GrammarException("%s must be a schema.".formatted(path));
        }
        refuse(schema, path, UNENFORCED.asMatchPredicate(), "");
        return Stream.of("$ref", "const", "enum", "anyOf", "allOf")
                .filter(schema::has)
                .findFirst()
                .map(keyword -> byKeyword(schema, keyword, path))
                .orElseGet(() -> Rule.choice(
                        typesOf(schema).map(type -> ofType(type, schema, path)).toList()));
    }

    private Rule byKeyword(JsonNode schema, String keyword, String path) {
        Predicate<String> shaping = key -> SHAPING.contains(key) || BOUNDS.contains(key);
        refuse(schema, path, shaping.and(key -> !key.equals(keyword)), " beside '%s'".formatted(keyword));
        JsonNode value = schema.path(keyword);
        if (keyword.equals("$ref")) {
            return reference(value.asText());
        }
        if (keyword.equals("const")) {
            return Rule.literal(value.toString());
        }
        if (!value.isArray() || value.isEmpty()) {
            throw new GrammarException("%s/%s must be a list that is not empty.".formatted(path, keyword));
        }
        if (keyword.equals("enum")) {
            return Rule.choice(value.valueStream()
                    .map(each -> Rule.literal(each.toString()))
                    .toList());
        }
        refuse(schema, path, key -> key.equals("allOf") && value.size() > 1, " with several schemas");
        return Rule.choice(each(value, path + "/" + keyword));
    }

    /** Without a type, the one is meant that the other keywords speak of. */
    private static Stream<String> typesOf(JsonNode schema) {
        JsonNode type = schema.path("type");
        if (!type.isMissingNode()) {
            return type.isArray() ? type.valueStream().map(JsonNode::asText) : Stream.of(type.asText());
        }
        if (schema.has("properties")) {
            return Stream.of("object");
        }
        return schema.has("items") ? Stream.of("array") : TYPES.stream();
    }

    private Rule ofType(String type, JsonNode schema, String path) {
        return switch (type) {
            case "object" -> object(schema, path);
            case "array" -> array(schema, path);
            case "string" -> counted(schema, "Length", path, JsonRules::string);
            case "integer" -> integer(schema, path);
            case "number" -> {
                refuse(schema, path, BOUNDS::contains, " on a number that is no integer");
                yield JsonRules.NUMBER;
            }
            case "boolean" -> JsonRules.BOOLEAN;
            case "null" -> JsonRules.NULL;
            default -> throw new GrammarException("%s has the unknown type '%s'.".formatted(path, type));
        };
    }

    private Rule object(JsonNode schema, String path) {
        JsonNode others = schema.path("additionalProperties");
        Supplier<Rule> other = () -> rule(others, path + "/additionalProperties");
        List<String> required =
                schema.path("required").valueStream().map(JsonNode::asText).toList();
        Map<String, Rule> values = new LinkedHashMap<>();
        schema.path("properties")
                .forEachEntry((name, value) -> values.put(name, rule(value, path + "/properties/" + name)));
        required.forEach(name -> values.computeIfAbsent(name, _ -> other.get()));
        if (values.isEmpty() && !others.equals(BooleanNode.FALSE) && !schema.has("properties")) {
            return JsonRules.mapOf(other.get());
        }
        Set<String> needed = Set.copyOf(required);
        return JsonRules.object(values.entrySet().stream()
                .map(entry -> new JsonRules.Property(entry.getKey(), entry.getValue(), needed.contains(entry.getKey())))
                .toList());
    }

    private Rule array(JsonNode schema, String path) {
        if (!schema.path("prefixItems").isArray()) {
            Rule item = rule(schema.path("items"), path + "/items");
            return counted(schema, "Items", path, (least, most) -> JsonRules.array(item, least, most));
        }
        List<Rule> items = each(schema.path("prefixItems"), path + "/prefixItems");
        return counted(schema, "Items", path, (least, most) -> {
            refuse(schema, path, key -> key.equals("minItems") && least > items.size(), " beyond 'prefixItems'");
            return JsonRules.tuple(items.subList(0, Math.min(most, items.size())));
        });
    }

    private static Rule counted(JsonNode schema, String unit, String path, BiFunction<Integer, Integer, Rule> rule) {
        int least = schema.path("min" + unit).asInt(0);
        int most = schema.path("max" + unit).asInt(Rule.UNBOUNDED);
        if (least < 0 || most < least) {
            throw new GrammarException("Nothing meets min%1$s and max%1$s at %2$s.".formatted(unit, path));
        }
        return rule.apply(least, most);
    }

    private static Rule integer(JsonNode schema, String path) {
        double widest = JsonRules.LARGEST_INTEGER;
        double least = Math.max(
                Math.ceil(schema.path("minimum").asDouble(-widest)),
                Math.floor(schema.path("exclusiveMinimum").asDouble(-widest - 1)) + 1);
        double most = Math.min(
                Math.floor(schema.path("maximum").asDouble(widest)),
                Math.ceil(schema.path("exclusiveMaximum").asDouble(widest + 1)) - 1);
        if (Math.max(least, -widest) > Math.min(most, widest)) {
            throw new GrammarException("No integer of up to 15 digits lies within the bounds at %s.".formatted(path));
        }
        return Ranges.integer((long) Math.max(least, -widest), (long) Math.min(most, widest));
    }

    private List<Rule> each(JsonNode schemas, String path) {
        return IntStream.range(0, schemas.size())
                .mapToObj(index -> rule(schemas.path(index), path + "/" + index))
                .toList();
    }

    private void refuse(JsonNode schema, String path, Predicate<String> keywords, String circumstance) {
        Optional<String> found =
                schema.propertyStream().map(Map.Entry::getKey).filter(keywords).findFirst();
        if (strict && found.isPresent()) {
            throw new GrammarException("'%s'%s cannot be enforced, at %s.".formatted(found.get(), circumstance, path));
        }
    }
}
