package io.querysmith.trainer.openai;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.chat.Part;
import io.querysmith.contracts.chat.Prompt;
import io.querysmith.contracts.run.PixelLimits;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.vision.Picture;
import io.querysmith.kit.fault.Faults;
import io.querysmith.trainer.chat.ImageUrls;
import io.querysmith.trainer.chat.Images;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The images of one request, each named by its place in it. */
final class RequestImages {
    private static final int MAX_IMAGES = 64;

    /** Both ask for the whole picture, which is what the pixel limits give. */
    private static final Set<String> DETAILS = Set.of("auto", "high");

    private final LanguageModel base;
    private final ImageUrls urls;
    private final Images images;
    private final Map<String, byte[]> files = new HashMap<>();

    RequestImages(LanguageModel base, ImageUrls urls, @Nullable PixelLimits limits) {
        BadRequest.require(
                limits == null || base.vision().isPresent(),
                "mm_processor_kwargs",
                "left out for a model that reads only text");
        this.base = base;
        this.urls = urls;
        this.images = new Images(place -> requireNonNull(files.get(place)), limits);
    }

    /** Reads a part of a message that is not text. */
    Part take(JsonNode part, String place) {
        BadRequest.require(part.path("type").asText().equals("image_url"), place + ".type", "text or image_url");
        BadRequest.require(
                DETAILS.contains(part.at("/image_url/detail").asText("auto")),
                place + ".image_url.detail",
                "auto or high. For less detail, set mm_processor_kwargs.max_pixels");
        return takeUrl(part.at("/image_url/url").asText(), place);
    }

    Part takeUrl(String url, String place) {
        BadRequest.require(
                files.size() < MAX_IMAGES, place, "left out: a request has at most %d images".formatted(MAX_IMAGES));
        try {
            files.put(place, urls.read(url, place));
        } catch (InvalidInputException e) {
            throw new BadRequest("invalid_value", place, Faults.describe(e));
        }
        return new Part.PageImage(place, 0, place);
    }

    List<Picture> picturesIn(Prompt.Chat chat) {
        return images.picturesIn(chat, base);
    }
}
