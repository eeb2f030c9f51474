package io.querysmith.engine.chat;

import static java.util.stream.Collectors.groupingBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * Keeps what users write from becoming special tokens. Where their text spells one, a seam is put into it before it is
 * rendered. The text on each side of a seam is tokenised alone, so it reads the same but is ordinary text.
 */
public final class ControlTokens {
    /** A noncharacter, which Unicode sets aside for such uses. */
    private static final char SEAM = '\uFDD0';

    private static final char REPLACEMENT = '\uFFFD';

    private final Map<Integer, List<String>> byFirstCharacter;
    private final Function<String, List<Integer>> tokenizer;

    public ControlTokens(List<String> spellings, Function<String, List<Integer>> tokenizer) {
        this.byFirstCharacter = spellings.stream().collect(groupingBy(spelling -> spelling.codePointAt(0)));
        this.tokenizer = tokenizer;
    }

    /** The longest special token that is spelt at this place. */
    Optional<String> at(String text, int place) {
        return Optional.ofNullable(byFirstCharacter.get(text.codePointAt(place)))
                .flatMap(candidates -> candidates.stream()
                        .filter(spelling -> text.startsWith(spelling, place))
                        .max(Comparator.comparingInt(String::length)));
    }

    String disarm(String text) {
        var disarmed = new StringBuilder(text.length());
        for (int place = 0; place < text.length(); place = text.offsetByCodePoints(place, 1)) {
            disarmed.appendCodePoint(text.charAt(place) == SEAM ? REPLACEMENT : text.codePointAt(place));
            if (at(text, place).isPresent()) {
                disarmed.append(SEAM);
            }
        }
        return disarmed.toString();
    }

    JsonNode disarm(JsonNode json) {
        JsonNodeFactory nodes = JsonNodeFactory.instance;
        return switch (json.getNodeType()) {
            case STRING -> nodes.textNode(disarm(json.asText()));
            case ARRAY ->
                nodes.arrayNode().addAll(json.valueStream().map(this::disarm).toList());
            case OBJECT -> {
                ObjectNode object = nodes.objectNode();
                json.forEachEntry((key, value) -> object.set(disarm(key), disarm(value)));
                yield object;
            }
            default -> json;
        };
    }

    Conversation disarm(Conversation conversation) {
        return new Conversation(
                conversation.messages().stream().map(this::disarm).toList(),
                conversation.tools().stream().map(this::disarm).toList(),
                (ObjectNode) disarm(conversation.options()));
    }

    List<Integer> encode(String rendered) {
        return Arrays.stream(rendered.split(String.valueOf(SEAM)))
                .flatMap(piece -> tokenizer.apply(piece).stream())
                .toList();
    }

    public static String withoutSeams(String rendered) {
        return rendered.replace(String.valueOf(SEAM), "");
    }
}
