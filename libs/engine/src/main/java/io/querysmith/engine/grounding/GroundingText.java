package io.querysmith.engine.grounding;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.TextNode;
import io.querysmith.engine.grammar.Gbnf;
import io.querysmith.engine.grammar.Rule;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Points and boxes as Qwen3-VL writes them: a JSON list such as {@code [{"point_2d": [x, y], "label": "cat"}]}. */
public final class GroundingText {
    private static final String POINT = "point_2d";
    private static final String BOX = "bbox_2d";
    private static final ObjectMapper JSON = new ObjectMapper();

    private GroundingText() {}

    public static String write(List<? extends Found<?>> things) {
        return things.stream().map(GroundingText::entry).collect(joining(", ", "[", "]"));
    }

    /**
     * The points in a reply. Prose, code fences and an entry that is cut short are passed over.
     *
     * @throws IllegalArgumentException if a whole entry's value is no point on the grid
     */
    public static List<Found<Point>> points(String reply) {
        return read(reply, POINT, 2, at -> new Point(at[0], at[1]));
    }

    /** As {@link #points}, for boxes, whose corners may come in any order. */
    public static List<Found<Box>> boxes(String reply) {
        return read(
                reply,
                BOX,
                4,
                at -> new Box(
                        Math.min(at[0], at[2]),
                        Math.min(at[1], at[3]),
                        Math.max(at[0], at[2]),
                        Math.max(at[1], at[3])));
    }

    /** What {@link #write} makes of up to so many points without labels. */
    public static Rule ruleForPoints(int most) {
        return rule(POINT, 2, most);
    }

    public static Rule ruleForBoxes(int most) {
        return rule(BOX, 4, most);
    }

    private static Rule rule(String key, int count, int most) {
        return Gbnf.read("""
                root ::= "[" (entry (", " entry){0,%d})? "]"
                entry ::= "{\\"%s\\": [" number (", " number){%d} "]}"
                number ::= "0" | [1-9] [0-9]{0,2} | "1000"
                """.formatted(most - 1, key, count - 1));
    }

    private static String entry(Found<?> thing) {
        String place = switch (thing.place()) {
            case Point(int x, int y) -> "\"" + POINT + "\": " + List.of(x, y);
            case Box(int left, int top, int right, int bottom) ->
                "\"" + BOX + "\": " + List.of(left, top, right, bottom);
        };
        return "{" + place + (thing.label().isEmpty() ? "" : ", \"label\": " + TextNode.valueOf(thing.label())) + "}";
    }

    private static <P extends Place> List<Found<P>> read(String reply, String key, int count, Function<int[], P> make) {
        List<Found<P>> things = new ArrayList<>();
        char[] text = reply.toCharArray();
        for (int start = reply.indexOf('{'); start >= 0; start = reply.indexOf('{', start + 1)) {
            objectAt(text, start).filter(entry -> entry.has(key)).ifPresent(entry -> {
                try {
                    P place = make.apply(coordinates(entry.get(key), count));
                    things.add(new Found<>(place, entry.path("label").asText("")));
                } catch (IllegalArgumentException e) {
                    throw new IllegalArgumentException(
                            "In '%s': %s, %s".formatted(key, entry.get(key), e.getMessage()), e);
                }
            });
        }
        return List.copyOf(things);
    }

    private static Optional<JsonNode> objectAt(char[] text, int start) {
        try (JsonParser parser = JSON.createParser(text, start, text.length - start)) {
            return Optional.of(parser.readValueAsTree());
        } catch (IOException _) {
            return Optional.empty();
        }
    }

    private static int[] coordinates(JsonNode value, int count) {
        if (!value.isArray() || value.size() != count || !value.valueStream().allMatch(JsonNode::isNumber)) {
            throw new IllegalArgumentException("there must be a list of %d numbers".formatted(count));
        }
        return value.valueStream()
                .mapToInt(number -> Grid.nearest("each number", number.asDouble(), Grid.SIDE))
                .toArray();
    }
}
