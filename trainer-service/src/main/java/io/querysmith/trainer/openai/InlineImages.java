package io.querysmith.trainer.openai;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.contracts.chat.Part;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The images of one request, each named by its place in it. They come as data URLs: nothing is ever fetched. */
final class InlineImages {
    private static final int MAX_IMAGES = 64;
    private static final Pattern DATA_URL = Pattern.compile("data:[^,]*;base64,");

    /** Both ask for the whole picture, which is what the pixel limits give. */
    private static final Set<String> DETAILS = Set.of("auto", "high");

    private final Map<String, byte[]> files = new HashMap<>();

    /** Reads a part that is not text. */
    Part take(JsonNode part, String place) {
        BadRequest.require(part.path("type").asText().equals("image_url"), place + ".type", "text or image_url");
        BadRequest.require(
                files.size() < MAX_IMAGES, "messages", "a list with at most %d images".formatted(MAX_IMAGES));
        files.put(place, decode(part.path("image_url"), place + ".image_url"));
        return new Part.PageImage(place, 0, place);
    }

    byte[] file(String place) {
        return Objects.requireNonNull(files.get(place));
    }

    private static byte[] decode(JsonNode image, String place) {
        BadRequest.require(
                DETAILS.contains(image.path("detail").asText("auto")),
                place + ".detail",
                "auto or high. For less detail, set mm_processor_kwargs.max_pixels");
        String url = image.path("url").asText();
        Matcher head = DATA_URL.matcher(url);
        BadRequest.require(head.lookingAt(), place + ".url", "a data URL, such as data:image/png;base64,…");
        try {
            return Base64.getDecoder().decode(url.substring(head.end()));
        } catch (IllegalArgumentException _) {
            throw BadRequest.invalid(place + ".url", "valid base64 after its comma");
        }
    }
}
