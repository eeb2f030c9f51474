package io.querysmith.gateway.modelstudio.serving;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.querysmith.contracts.json.Json;
import io.querysmith.gateway.file.TemporaryImages;
import io.querysmith.gateway.http.ApiException;
import io.querysmith.gateway.http.Settings;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Writes one request's conversation as OpenAI's messages. The trainer checks all that the two forms share. */
final class ChatMessages {
    private static final Pattern UPLOADED = Pattern.compile("oss://([^/]+)/(.+)", Pattern.DOTALL);
    private static final List<String> LACKING_IN_PARTS =
            List.of("video", "audio", "file", "min_pixels", "max_pixels", "enable_rotate");
    private static final int MOST_UPLOADED_MEGABYTES = 40;

    private final TemporaryImages images;
    private final ArrayNode messages = Json.mapper().createArrayNode();
    private long uploadedBytes;

    private ChatMessages(TemporaryImages images) {
        this.images = images;
    }

    static ArrayNode of(GenerationRequest.Input input, TemporaryImages images) {
        var chat = new ChatMessages(images);
        for (GenerationRequest.Exchange exchange :
                requireNonNullElse(input.history(), List.<GenerationRequest.Exchange>of())) {
            chat.say("user", exchange.user());
            chat.say("assistant", exchange.bot());
        }
        List<ObjectNode> given = requireNonNullElse(input.messages(), List.of());
        for (int place = 0; place < given.size(); place++) {
            chat.add(given.get(place), "input.messages[%d]".formatted(place));
        }
        if (input.prompt() != null) {
            chat.say("user", input.prompt());
        }
        if (chat.messages.isEmpty()) {
            throw ApiException.invalid("input", "'input' needs 'messages' or a 'prompt'.");
        }
        return chat.messages;
    }

    private void say(String role, String text) {
        messages.addObject().put("role", role).put("content", text);
    }

    private void add(ObjectNode given, String path) {
        new Settings(path, given).refuseAny(List.of("partial"));
        ObjectNode message = messages.addObject().setAll(given);
        if (given.get("content") instanceof ArrayNode parts) {
            ArrayNode content = message.putArray("content");
            for (int place = 0; place < parts.size(); place++) {
                addPart(content, parts.get(place), "%s.content[%d]".formatted(path, place));
            }
        }
    }

    private void addPart(ArrayNode content, JsonNode given, String path) {
        var part = new Settings(path, given);
        part.refuseAny(LACKING_IN_PARTS);
        Optional<String> image = part.text("image");
        Optional<String> text = part.text("text");
        if (image.isEmpty() && text.isEmpty()) {
            throw ApiException.invalid(path, "'%s' must have 'text' or 'image'.".formatted(path));
        }
        image.ifPresent(url -> content.addObject()
                .put("type", "image_url")
                .putObject("image_url")
                .put("url", inlined(url, part)));
        text.ifPresent(words -> content.addObject().put("type", "text").put("text", words));
    }

    private String inlined(String url, Settings part) {
        Matcher key = UPLOADED.matcher(url);
        if (!key.matches()) {
            return url;
        }
        byte[] image = images.find(key.group(1), key.group(2))
                .orElseThrow(() -> part.refusal("image", "has not been uploaded, or has expired"));
        uploadedBytes += image.length;
        if (uploadedBytes > (long) MOST_UPLOADED_MEGABYTES << 20) {
            throw part.refusal("image", "brings the request's images to over %d MB".formatted(MOST_UPLOADED_MEGABYTES));
        }
        return "data:image/*;base64," + Base64.getEncoder().encodeToString(image);
    }
}
