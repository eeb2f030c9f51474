package io.querysmith.engine.chat;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Writes tools, calls and reasoning into the messages' text, for a template that knows nothing of tools. */
final class PlainChat {
    private PlainChat() {}

    /** The tools are described at the end of the system turn, in few words, since such models have short contexts. */
    static Conversation of(Conversation conversation) {
        List<JsonNode> messages =
                new ArrayList<>(conversation.withEachMessage(PlainChat::flatten).messages());
        if (!conversation.tools().isEmpty()) {
            String tools = conversation.tools().stream()
                    .map(tool -> tool.path("function").toString())
                    .collect(joining("\n", "Tools:\n", "\nCall one as " + call("NAME", "{...}")));
            boolean hasSystem = messages.getFirst().path("role").asText().equals("system");
            String lead = hasSystem ? textOf(messages.removeFirst()) + "\n\n" : "";
            messages.addFirst(Conversation.message("system", lead + tools));
        }
        return new Conversation(messages, List.of(), conversation.options());
    }

    private static JsonNode flatten(JsonNode message) {
        String reasoning = message.path("reasoning_content").asText("");
        if (reasoning.isEmpty() && message.path("tool_calls").isEmpty()) {
            return message;
        }
        Stream<String> calls = message.path("tool_calls")
                .valueStream()
                .map(call -> call(
                        call.at("/function/name").asText(),
                        call.at("/function/arguments").asText()));
        String thought = reasoning.isEmpty() ? "" : ReplyParser.THINK + reasoning + ReplyParser.THINK_END;
        return Conversation.message(
                message.path("role").asText(),
                Stream.concat(Stream.of(thought, textOf(message)), calls)
                        .filter(piece -> !piece.isEmpty())
                        .collect(joining("\n")));
    }

    private static String textOf(JsonNode message) {
        if (message.path("content").isArray()) {
            throw new ChatTemplateException("has no place for an image beside tools, calls or reasoning");
        }
        return message.path("content").asText("");
    }

    private static String call(String name, String arguments) {
        return ReplyParser.CALL + "{\"name\": \"" + name + "\", \"arguments\": " + arguments + "}"
                + ReplyParser.CALL_END;
    }
}
