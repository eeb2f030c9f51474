package io.querysmith.trainer.chat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.querysmith.contracts.chat.Message;
import io.querysmith.contracts.chat.Part;
import io.querysmith.contracts.chat.Prompt;
import io.querysmith.contracts.json.Json;
import io.querysmith.engine.chat.Conversation;
import java.util.List;

/** Gives a template our conversations in one shape, whether they come from a request or from a training sample. */
public final class Conversations {
    private Conversations() {}

    public static Conversation of(Prompt.Chat chat) {
        return of(chat, Json.mapper().createObjectNode());
    }

    public static Conversation of(Prompt.Chat chat, ObjectNode options) {
        return new Conversation(
                chat.messages().stream().map(Conversations::json).toList(),
                chat.tools().stream().map(Json.mapper()::<JsonNode>valueToTree).toList(),
                options);
    }

    /** Content is one text unless it has an image, since the templates of text models take no parts. */
    public static JsonNode json(Message message) {
        ObjectNode json = Json.mapper().valueToTree(message);
        if (message.calls().isEmpty()) {
            json.remove("tool_calls");
        }
        return message.showsImage()
                ? json.set("content", partsOf(message.content()))
                : json.put("content", message.text());
    }

    /** Neighbouring texts are joined here, as the template would join them, so that they cannot spell a control token. */
    private static ArrayNode partsOf(List<Part> content) {
        ArrayNode parts = Json.mapper().createArrayNode();
        for (Part part : content) {
            if (!(part instanceof Part.Text(String text))) {
                parts.addObject().put("type", "image");
            } else if (parts.path(parts.size() - 1) instanceof ObjectNode last && last.has("text")) {
                last.put("text", last.path("text").asText() + text);
            } else {
                parts.addObject().put("type", "text").put("text", text);
            }
        }
        return parts;
    }
}
