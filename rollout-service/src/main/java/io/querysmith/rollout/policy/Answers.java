package io.querysmith.rollout.policy;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import io.querysmith.contracts.data.PageRef;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.run.Answer;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a model's answer as kindly as is safe: a value of the wrong type is mended or left out, and never throws. */
final class Answers {
    private static final Pattern LABELLED = Pattern.compile("(?im)^[\\s*#]*(?:final )?answer\\**:\\**[ \\t]*(\\S.*)$");
    private static final Pattern FILE_AND_PAGE = Pattern.compile("(.+):\\s*(\\d{1,9})");
    private static final ObjectReader WHOLE_VALUE =
            Json.mapper().reader().with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private Answers() {}

    static Optional<JsonNode> jsonObject(String text) {
        try {
            return Optional.of(WHOLE_VALUE.readTree(text)).filter(JsonNode::isObject);
        } catch (JsonProcessingException _) {
            return Optional.empty();
        }
    }

    static Move of(JsonNode given, @Nullable String flaw) {
        List<String> items = items(given.path("answer"))
                .map(item -> item.isValueNode() ? item.asText() : item.toString())
                .toList();
        List<Optional<PageRef>> citations =
                items(given.path("citations")).map(Answers::citation).toList();
        var answer =
                new Answer(items, citations.stream().flatMap(Optional::stream).toList());
        return Move.answered(
                answer,
                flaw == null && citations.contains(Optional.<PageRef>empty())
                        ? "A citation named no file and page."
                        : flaw);
    }

    /**
     * Finds an answer in plain text: a JSON object with an {@code answer}, or a line that starts with that label. Only
     * as a last resort is it the whole text.
     */
    static Optional<Move> inText(String text, boolean lastResort, String flaw) {
        int from = text.indexOf('{');
        int to = text.lastIndexOf('}');
        Optional<JsonNode> json = from >= 0 && from < to ? jsonObject(text.substring(from, to + 1)) : Optional.empty();
        Matcher labelled = LABELLED.matcher(text);
        return json.filter(object -> object.has("answer"))
                .map(object -> of(object, flaw))
                .or(() -> (labelled.find()
                                ? Optional.of(labelled.group(1))
                                : Optional.of(text).filter(whole -> lastResort && !whole.isBlank()))
                        .map(item -> Move.answered(new Answer(List.of(item.strip()), List.of()), flaw)));
    }

    private static Stream<JsonNode> items(JsonNode value) {
        return (value.isArray() ? value.valueStream() : Stream.of(value))
                .filter(item -> !item.isNull() && !item.isMissingNode());
    }

    private static Optional<PageRef> citation(JsonNode given) {
        String text = given.isObject()
                ? given.path(given.has("file") ? "file" : "document").asText("") + ":"
                        + given.path("page").asText("")
                : given.asText();
        Matcher parts = FILE_AND_PAGE.matcher(text);
        return parts.matches()
                ? Optional.of(new PageRef(parts.group(1), Integer.parseInt(parts.group(2))))
                : Optional.empty();
    }
}
