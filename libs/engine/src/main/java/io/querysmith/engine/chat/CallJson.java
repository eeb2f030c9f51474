package io.querysmith.engine.chat;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The JSON of a call, {@code {"name": NAME, "arguments": {...}}}, which a model may write badly or cut short. */
final class CallJson {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Pattern USUAL = Pattern.compile(
            "\\{\\s*+\"name\"\\s*+:\\s*+\"([^\"\\n]++)\"\\s*+,\\s*+\"(?:arguments|parameters)\"\\s*+:(.*?)\\}?",
            Pattern.DOTALL);

    private CallJson() {}

    /** Empty if the text names no tool. */
    static Optional<Piece.Call> one(String text) {
        Optional<JsonNode> valid = objectIn(text);
        Matcher usual = USUAL.matcher(text.strip());
        if (usual.matches() && valid.filter(call -> call.size() > 2).isEmpty()) {
            return Optional.of(new Piece.Call(usual.group(1), usual.group(2).strip()));
        }
        return valid.flatMap(call -> {
            JsonNode arguments = call.has("arguments") ? call.path("arguments") : call.path("parameters");
            return call.path("name").isTextual() && !arguments.isMissingNode()
                    ? Optional.of(new Piece.Call(call.path("name").asText(), arguments.toString()))
                    : Optional.empty();
        });
    }

    /** Calls that follow each other, with or without a semicolon. Empty unless the text is nothing else. */
    static List<Piece.Call> all(String text) {
        List<Piece.Call> calls = new ArrayList<>();
        for (String rest = text; !rest.isBlank(); ) {
            int end = endOfFirstValue(rest);
            Optional<Piece.Call> call = one(rest.substring(0, end));
            if (call.isEmpty()) {
                return List.of();
            }
            calls.add(call.get());
            rest = rest.substring(end).replaceFirst("\\A\\s*+;", "");
        }
        return calls;
    }

    /** OpenAI gives a call's arguments as text, and templates want the object. What is no object stays text. */
    static JsonNode withArgumentsRead(JsonNode message) {
        if (!message.has("tool_calls")) {
            return message;
        }
        JsonNode copy = message.deepCopy();
        for (JsonNode call : copy.path("tool_calls")) {
            if (call.path("function") instanceof ObjectNode function) {
                objectIn(function.path("arguments").asText()).ifPresent(read -> function.set("arguments", read));
            }
        }
        return copy;
    }

    private static Optional<JsonNode> objectIn(String text) {
        try {
            return Optional.of(JSON.reader()
                            .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                            .readTree(text))
                    .filter(JsonNode::isObject);
        } catch (JsonProcessingException _) {
            return Optional.empty();
        }
    }

    /** A broken value runs to the end. */
    private static int endOfFirstValue(String text) {
        try (JsonParser parser = JSON.createParser(text)) {
            parser.readValueAsTree();
            return Math.clamp(parser.currentLocation().getCharOffset(), 1, text.length());
        } catch (IOException _) {
            return text.length();
        }
    }
}
